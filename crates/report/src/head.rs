//! Who made a report, for what, and on which paper.

use jiff::civil::Date;
use vtcalc_model::field::Choice;
use vtcalc_model::{Code, Field, Lang, Record, Result, Text, Value, t};

use crate::logo::Logo;

pub const PROJECT: Text = t("Project");
pub const AUTHOR: Text = t("Author");
pub const REVISION: Text = t("Revision");
pub const DATE: Text = t("Date");

#[derive(Clone, Debug, Default)]
pub struct Head {
    pub company: Option<String>,
    pub logo: Option<Logo>,
    /// For cases without their own.
    pub project: Option<String>,
    pub author: Option<String>,
    pub revision: Option<String>,
    /// A template has none, so that it is the same on any day.
    pub date: Option<Date>,
    pub paper: Paper,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Paper {
    #[default]
    A4,
    Letter,
}

impl Paper {
    /// Width and height, in points.
    pub fn size(self) -> (f32, f32) {
        if self == Paper::A4 { (595.28, 841.89) } else { (612.0, 792.0) }
    }
}

impl Head {
    pub const FIELDS: [&str; 7] = ["company", "logo", "project", "author", "revision", "date", "paper"];

    /// From those of a request's values that [`Head::FIELDS`] names. An empty text counts as none.
    pub fn read(request: &Record) -> Result<Head> {
        let given = |name| request.get(name).filter(|value| value.as_text().is_none_or(|text| !text.trim().is_empty()));
        let accept = |field: &Field| {
            let value = field.accept(given(field.name).cloned().unwrap_or(Value::Null))?;
            Result::Ok(value.as_text().map(str::to_owned))
        };
        let papers = [Choice::new("a4", t("A4")), Choice::new("letter", t("Letter"))];
        let paper = accept(&Field::choice("paper", t("Paper"), papers))?;
        let (date, logo) = (Field::text("date", DATE), given("logo").filter(|logo| **logo != Value::Null));
        Ok(Head {
            company: accept(&Field::text("company", t("Company")))?,
            logo: logo.map(|url| Logo::from_data_url(url.as_text().unwrap_or_default())).transpose()?,
            project: accept(&Field::text("project", PROJECT))?,
            author: accept(&Field::text("author", AUTHOR))?,
            revision: accept(&Field::text("revision", REVISION))?,
            date: accept(&date)?.map(|text| read_date(&date, &text)).transpose()?,
            paper: if paper.as_deref() == Some("letter") { Paper::Letter } else { Paper::A4 },
        })
    }

    pub(crate) fn shown_date(&self, lang: Lang) -> Option<String> {
        self.date.map(|date| date.strftime(t("%Y-%m-%d").get(lang)).to_string())
    }
}

/// With slashes, nobody could tell the day from the month.
fn read_date(field: &Field, text: &str) -> Result<Date> {
    let read = |format| Date::strptime(format, text.trim()).ok().filter(|date| date.year() >= 1900);
    read("%Y-%m-%d").or_else(|| read("%d.%m.%Y")).ok_or_else(|| {
        let message = t("Give a day such as 2026-03-31 or 31.03.2026.");
        field.refusal(Code::InvalidValue, message)
    })
}

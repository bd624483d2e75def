//! A message is its words and its typed quantities. It becomes text only where it is shown.

use std::sync::Arc;

use super::language::{Lang, Text, decimals, significant, t};
use crate::Units;
use crate::unit::{self, Unit};

const DIGITS: i32 = 4;

/// Build one with [`say!`].
#[derive(Clone, Debug, PartialEq)]
pub struct Message(Part);

#[derive(Clone, Debug, PartialEq)]
enum Part {
    Text(Text),
    /// What a user wrote, or a key.
    Verbatim(String),
    Count(usize),
    Amount(Amount),
    /// A text with a message for each of its placeholders.
    Sentence(Text, Arc<[(&'static str, Message)]>),
    Joined(Arc<[Message]>, &'static str),
    /// In the order of [`Units::ALL`], and of [`Lang::ALL`].
    ByForm(Arc<[Message; 2]>),
    ByLanguage(Arc<[Message]>),
    Shown(Shown, Arc<Message>),
}

/// The units of a message's quantities, and those of the fields beside it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Shown {
    quantities: Units,
    form: Units,
}

/// `say!("It loses {loss} in {name}.", loss = unit::BAR.amount(0.3), name)` composes a [`Message`].
#[macro_export]
macro_rules! say {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($english:literal $(,)?) => { $crate::Message::from($crate::t($english)) };
    ($english:literal $(, $name:ident $(= $value:expr)?)+ $(,)?) => {{
        // The compiler holds the arguments against the placeholders.
        let _ = || format!($english $(, $name = "")+);
        $crate::Message::sentence(
            $crate::t($english),
            [$((stringify!($name), $crate::message::Say::say(&$crate::say!(@value $name $($value)?)))),+],
        )
    }};
}

impl Message {
    /// What [`say!`] builds. Here the compiler does not check the placeholders.
    pub fn sentence<const N: usize>(text: Text, parts: [(&'static str, Message); N]) -> Message {
        Message(Part::Sentence(text, parts.into()))
    }

    /// Empty parts are left out.
    pub fn join<S: Say>(parts: impl IntoIterator<Item = S>, separator: &'static str) -> Message {
        Message(Part::Joined(
            parts.into_iter().map(|part| part.say()).filter(|part| !part.is_empty()).collect(),
            separator,
        ))
    }

    /// This one, and then a further sentence.
    #[must_use]
    pub fn then(self, sentence: impl Say) -> Message {
        Message::join([self, sentence.say()], " ")
    }

    /// Puts the place or the part of which it speaks before it.
    #[must_use]
    pub fn of(self, place: impl Say) -> Message {
        say!("{place}: {message}", place, message = self)
    }

    /// For what is said one way beside metric fields, and another beside fields in US units.
    pub fn by_form(metric: impl Say, us: impl Say) -> Message {
        Message(Part::ByForm(Arc::new([metric.say(), us.say()])))
    }

    /// For what depends on a language in another way than by its words.
    pub fn by_language<S: Say>(say: impl Fn(Lang) -> S) -> Message {
        Message(Part::ByLanguage(Lang::ALL.map(|lang| say(lang).say()).into()))
    }

    /// Its quantities will be shown in `units`.
    #[must_use]
    pub fn in_units(self, units: Units) -> Message {
        self.shown(Shown { quantities: units, form: Units::Metric })
    }

    /// The same, beside fields that are in those units: "Enter it in kg/h" follows them too.
    #[must_use]
    pub fn in_form(self, units: Units) -> Message {
        self.shown(Shown { quantities: units, form: units })
    }

    fn shown(self, shown: Shown) -> Message {
        if shown == Shown::default() || self.is_empty() { self } else { Message(Part::Shown(shown, Arc::new(self))) }
    }

    pub fn is_empty(&self) -> bool {
        match &self.0 {
            Part::Text(text) => text.english.is_empty(),
            Part::Verbatim(text) => text.is_empty(),
            Part::Joined(parts, _) => parts.is_empty(),
            _ => false,
        }
    }

    pub fn text(&self, lang: Lang) -> String {
        let mut text = String::new();
        self.write(&mut text, lang, Shown::default());
        text
    }

    fn write(&self, out: &mut String, lang: Lang, shown: Shown) {
        match &self.0 {
            Part::Text(text) => out.push_str(text.get(lang)),
            Part::Verbatim(text) => out.push_str(text),
            Part::Count(count) => out.push_str(&lang.count(*count)),
            Part::Amount(amount) => amount.write(out, lang, shown.quantities),
            Part::Sentence(text, parts) => {
                let mut rest = text.get(lang);
                while let Some((before, after)) = rest.split_once('{') {
                    let (name, after) = after.split_once('}').unwrap_or((after, ""));
                    out.push_str(before);
                    debug_assert!(parts.iter().any(|part| part.0 == name), "nothing fills {name} in {text:?}");
                    parts.iter().filter(|part| part.0 == name).for_each(|part| part.1.write(out, lang, shown));
                    rest = after;
                }
                out.push_str(rest);
            }
            Part::Joined(parts, separator) => {
                for (index, part) in parts.iter().enumerate() {
                    out.push_str(if index > 0 { separator } else { "" });
                    part.write(out, lang, shown);
                }
            }
            Part::ByForm(parts) => parts[shown.form as usize].write(out, lang, shown),
            Part::ByLanguage(parts) => parts[lang as usize].write(out, lang, shown),
            Part::Shown(own, part) => {
                let shown = Shown { quantities: own.quantities.max(shown.quantities), form: own.form.max(shown.form) };
                part.write(out, lang, shown)
            }
        }
    }
}

impl Default for Message {
    fn default() -> Message {
        Text::default().into()
    }
}

impl From<Text> for Message {
    fn from(text: Text) -> Message {
        Message(Part::Text(text))
    }
}

/// A number with its unit. It is converted and rounded when it is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Amount {
    pub value: f64,
    pub unit: Unit,
    digits: i32,
    has_symbol: bool,
    has_minus_sign: bool,
    apart_from: Option<f64>,
}

impl Unit {
    pub const fn amount(self, value: f64) -> Amount {
        Amount { value, unit: self, digits: DIGITS, has_symbol: true, has_minus_sign: false, apart_from: None }
    }

    /// The amount in this unit of a value in SI, as physics gives it.
    pub fn si(self, value: f64) -> Amount {
        self.amount(self.of_si(value))
    }

    /// Its name, where a message asks for a number in it.
    pub fn asked(self) -> Message {
        match Units::Us.of(self) {
            unit::INCH if self != unit::INCH => Message::by_form(self.symbol, t("inches")),
            us => Message::by_form(self.symbol, us.symbol),
        }
    }
}

impl Amount {
    /// Without its symbol, as at the start of "5 to 10 m/s".
    #[must_use]
    pub const fn bare(self) -> Amount {
        Amount { has_symbol: false, ..self }
    }

    /// For prose, where the hyphen of a number that is to be typed would be out of place.
    #[must_use]
    pub const fn with_minus_sign(self) -> Amount {
        Amount { has_minus_sign: true, ..self }
    }

    /// In its own unit. Converted, it has the usual four.
    #[must_use]
    pub const fn digits(self, digits: i32) -> Amount {
        Amount { digits, ..self }
    }

    /// If it would print as its limit, it moves away by one printed digit: "30 is above 30" helps nobody.
    #[must_use]
    pub const fn apart_from(self, limit: Amount) -> Amount {
        Amount { apart_from: if limit.value == 0.0 { None } else { Some(limit.value) }, ..self }
    }

    fn write(&self, out: &mut String, lang: Lang, units: Units) {
        let mut value = units.value(self.value, self.unit);
        let digits = if units.of(self.unit) == self.unit { self.digits } else { DIGITS };
        if let Some(limit) = self.apart_from.map(|limit| units.value(limit, self.unit)) {
            let digit = 10f64.powi(-(decimals(limit, digits) as i32));
            if value != limit && (value - limit).abs() < digit {
                value = limit + digit.copysign(value - limit);
            }
        }
        if self.has_minus_sign && value < 0.0 {
            out.push('−');
            value = -value;
        }
        out.push_str(&significant(value, digits, lang));
        if self.has_symbol && !self.unit.symbol.is_empty() {
            out.push(' ');
            out.push_str(units.of(self.unit).symbol);
        }
    }
}

/// What can stand in a message. A bare `f64` is a pure number: a quantity is an [`Amount`].
pub trait Say {
    fn say(&self) -> Message;
}

macro_rules! says {
    ($($source:ty => $part:expr),* $(,)?) => {
        $(impl Say for $source {
            fn say(&self) -> Message {
                Message($part(self))
            }
        })*
    };
}

says! {
    f64 => |number: &f64| Part::Amount(unit::NONE.amount(*number)),
    usize => |count: &usize| Part::Count(*count),
    Amount => |amount: &Amount| Part::Amount(*amount),
    Text => |text: &Text| Part::Text(*text),
    Message => |message: &Message| message.0.clone(),
    str => |text: &str| Part::Verbatim(text.into()),
    String => |text: &String| Part::Verbatim(text.clone()),
}

impl<T: Say + ?Sized> Say for &T {
    fn say(&self) -> Message {
        (**self).say()
    }
}

/// `None` says nothing.
impl<T: Say> Say for Option<T> {
    fn say(&self) -> Message {
        self.as_ref().map(Say::say).unwrap_or_default()
    }
}

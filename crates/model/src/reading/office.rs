//! An office's own solids. A program installs its list once, and each name then works wherever a library name does.

use std::collections::HashMap;
use std::sync::OnceLock;

use crate::label::{fold, words};
use crate::{Error, Record};

/// What every solid of a list has. With these, as far as a calculation takes them, a name needs no list.
pub const PROPERTIES: [&str; 3] = ["d50_mm", "particle_density_kg_m3", "bulk_density_kg_m3"];

#[derive(Debug, Default)]
pub struct Solid {
    pub name: String,
    /// Size, densities and whatever else holds for any method.
    pub properties: Record,
    pub constants: Record,
    /// The conveying method for which the constants were fitted. Without one, they hold for each that has them.
    pub method: Option<&'static str>,
    /// The headings of the columns that hold a value for it, and were not understood.
    pub left_out: Vec<String>,
    /// Its rows for other methods, which have the same properties.
    pub further: Vec<Solid>,
}

impl Solid {
    pub fn rows(&self) -> impl Iterator<Item = &Solid> {
        std::iter::once(self).chain(&self.further)
    }

    /// Its row for this method, or else the one for any.
    pub(crate) fn row_for(&self, method: Option<&str>) -> &Solid {
        [method, None].into_iter().find_map(|method| self.rows().find(|row| row.method == method)).unwrap_or(self)
    }
}

#[derive(Debug)]
pub struct List {
    solids: Vec<Solid>,
    /// Each solid's name, folded.
    pub(crate) names: Vec<String>,
    by_name: HashMap<String, usize>,
    /// The first solids whose names have a word.
    pub(crate) by_word: HashMap<String, Vec<usize>>,
    /// Rows that were left out because they bear a library solid's name: its key, and the row's name.
    pub hidden: Vec<(&'static str, String)>,
    /// Why something was left out, with the key of its name if it is a row.
    problems: Vec<(Option<String>, Error)>,
    pub(crate) uses: fn(method: &str, constant: &str) -> bool,
}

static INSTALLED: OnceLock<List> = OnceLock::new();

/// `None` in a program without a list.
#[inline]
pub fn installed() -> Option<&'static List> {
    INSTALLED.get()
}

pub fn find(name: &str) -> Option<&'static Solid> {
    installed()?.find(name)
}

impl List {
    /// `uses` says whether a method has a constant.
    pub fn new(uses: fn(method: &str, constant: &str) -> bool) -> List {
        let (by_name, by_word) = (HashMap::new(), HashMap::new());
        List { solids: vec![], names: vec![], by_name, by_word, hidden: vec![], problems: vec![], uses }
    }

    /// A solid of the same name is replaced.
    pub fn add(&mut self, solid: Solid) {
        let (name, next) = (name_key(&solid.name), self.solids.len());
        if let Some(&known) = self.by_name.get(&name) {
            self.solids[known] = solid;
            return;
        }
        for word in words(&solid.name) {
            let solids = self.by_word.entry(word).or_default();
            solids.extend((solids.len() < 3).then_some(next));
        }
        self.by_name.insert(name.clone(), next);
        self.names.push(name);
        self.solids.push(solid);
    }

    /// Adds a row for another method to the solid of its name.
    pub fn add_further(&mut self, row: Solid) {
        match self.by_name.get(&name_key(&row.name)) {
            Some(&known) => self.solids[known].further.push(row),
            None => self.add(row),
        }
    }

    pub fn find(&self, name: &str) -> Option<&Solid> {
        self.by_name.get(&name_key(name)).map(|&index| &self.solids[index])
    }

    /// Notes why a row with this name was left out, or else a column or a file.
    pub fn refuse(&mut self, name: Option<&str>, reason: Error) {
        self.problems.push((name.map(name_key), reason));
    }

    /// Each names its file and its cell.
    pub fn problems(&self) -> impl Iterator<Item = &Error> {
        self.problems.iter().map(|problem| &problem.1)
    }

    /// Why a row of this name was left out, or why the list is empty.
    pub(crate) fn reason_for(&self, name: &str) -> Option<&Error> {
        let key = name_key(name);
        let row = self.problems.iter().find(|problem| problem.0.as_ref() == Some(&key));
        row.or(self.problems.first().filter(|_| self.solids.is_empty())).map(|problem| &problem.1)
    }

    pub fn solids(&self) -> &[Solid] {
        &self.solids
    }

    /// Makes it this program's list, unless there is one already, and returns the one that holds.
    pub fn install(self) -> &'static List {
        INSTALLED.get_or_init(|| self)
    }
}

/// A name whatever its letter case and spacing. "Sand 0.12" and "Sand 0.1-2" stay two names.
pub fn name_key(name: &str) -> String {
    let mut key = String::with_capacity(name.len());
    for part in name.split(|c: char| !c.is_alphanumeric() && c != '\u{308}' && c != '+').filter(|part| !part.is_empty())
    {
        if key.ends_with(|c: char| c.is_ascii_digit()) && part.starts_with(|c: char| c.is_ascii_digit()) {
            key.push('.');
        }
        key.push_str(&fold(part));
        key.extend(part.matches('+'));
    }
    key
}

//! The values among which a field chooses, by any of their names.

use std::collections::HashMap;

use vtcalc_physics::materials;

use crate::Text;
use crate::label::fold;

#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub key: &'static str,
    pub label: Text,
    pub also: &'static str,
}

#[derive(Debug)]
pub struct Choices {
    pub list: Vec<Choice>,
    /// The material library: too long to list in a message, and replaceable in a sheet by a range of properties.
    pub library: bool,
    index: HashMap<String, usize>,
    /// The library's names that stand for several solids, and so for none.
    pub(crate) shared: HashMap<String, Vec<usize>>,
}

impl Choice {
    pub const fn new(key: &'static str, label: Text) -> Choice {
        Choice { key, label, also: "" }
    }

    /// `also` separates its names with `|`.
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        std::iter::once(self.key).chain(self.label.all()).chain(self.also.split('|')).filter(|name| !name.is_empty())
    }
}

impl Choices {
    pub fn new(list: Vec<Choice>, library: bool) -> Choices {
        let mut index = HashMap::new();
        for (position, choice) in list.iter().enumerate() {
            for name in choice.names() {
                index.entry(fold(name)).or_insert(position);
                index.entry(name.to_owned()).or_insert(position);
            }
        }
        let mut shared = HashMap::<String, Vec<usize>>::new();
        for (position, choice) in list.iter().enumerate().filter(|_| library) {
            choice.names().for_each(|name| shared.entry(fold(name)).or_default().push(position));
        }
        shared.retain(|_, positions| {
            positions.dedup();
            positions.len() > 1
        });
        index.retain(|name, _| shared.is_empty() || !shared.contains_key(&fold(name)));
        Choices { list, library, index, shared }
    }

    /// The position of the choice with this key or label, in either language and any letter case.
    pub fn position(&self, text: &str) -> Option<usize> {
        self.index.get(text).or_else(|| self.index.get(&fold(text))).copied()
    }

    /// Whether this is one of the library's everyday solids, which give way to a user's own of the same name.
    pub fn gives_way(&self, text: &str) -> bool {
        let solid =
            self.position(text).filter(|_| self.library).and_then(|position| materials::library().get(position));
        solid.is_some_and(|solid| solid.typical().is_some())
    }

    pub fn find(&self, text: &str) -> Option<&Choice> {
        self.position(text).map(|position| &self.list[position])
    }
}

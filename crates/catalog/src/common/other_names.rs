//! The further names of fields and choices, from `data/other_names.csv`.

use std::collections::HashMap;
use std::sync::LazyLock;

use vtcalc_model::field::{Choice, Choices};
use vtcalc_model::{Field, Kind};

fn names(key: &str) -> &'static str {
    static NAMES: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        include_str!("../../data/other_names.csv").lines().filter_map(|row| row.split_once(';')).collect()
    });
    NAMES.get(key).copied().unwrap_or_default()
}

pub trait KnownAs {
    /// Gives it, and its choices, the names that the file lists under `key`.
    #[must_use]
    fn known_as(self, key: &str) -> Self;
}

impl KnownAs for Field {
    fn known_as(mut self, key: &str) -> Field {
        let mut is_listed = !names(key).is_empty();
        if let Kind::Choice(choices) = &mut self.kind {
            let list: Vec<_> =
                choices.list.iter().map(|one| Choice { also: names(&format!("{key}={}", one.key)), ..*one }).collect();
            is_listed |= list.iter().any(|choice| !choice.also.is_empty());
            *choices = Choices::new(list, false).into();
        }
        debug_assert!(is_listed, "{key} has no other names");
        Field { also: names(key), ..self }
    }
}

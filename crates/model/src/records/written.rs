//! What a record remembers of how its values were written, where the number alone says too little.

use std::borrow::Cow;

use vtcalc_physics::pipes::{self, Pipe};

use crate::records::origin::How;
use crate::unit::{self, GasState, millimetres};
use crate::{Record, Units, Value, number};

impl Record {
    /// The state that the unit of a flow named.
    pub fn gas_state(&self, name: &str) -> Option<GasState> {
        self.hows(name).find_map(|how| if let How::AtState(state) = how { Some(*state) } else { None })
    }

    /// The value at a path, as a file must hold it. A bare size in inches stays one, and so keeps its caution.
    pub fn written(&self, path: &str) -> Option<Cow<'_, Value>> {
        if let Some((first, rest)) = path.split_once('.') {
            return self.record(first)?.written(rest);
        }
        let value = self.get(path)?;
        let is_assumed = |pipe: &&Pipe| self.hows(path).any(|how| *how == How::NominalInches(pipe.nominal));
        if !self.hows(path).any(|how| matches!(how, How::NominalInches(_))) {
            return Some(Cow::Borrowed(value));
        }
        let write = |bore: f64| {
            let has_bore = |pipe: &&Pipe| {
                let own = Units::ALL.map(|units| units.value(millimetres(pipe.bore()), unit::MM));
                own.iter().any(|own| (own / bore - 1.0).abs() < 1e-9)
            };
            match pipes::standard().iter().filter(is_assumed).find(has_bore) {
                Some(pipe) => format!("{} in", pipe.nominal_inches()),
                None => number::write_list([bore].into_iter()),
            }
        };
        let bores = value.items().iter().chain([value]).filter_map(Value::as_number);
        Some(Cow::Owned(bores.map(write).collect::<Vec<_>>().join(" | ").into()))
    }

    fn hows(&self, name: &str) -> impl Iterator<Item = &How> {
        self.readings().iter().filter(move |entry| entry.0 == name).map(|entry| &entry.1.how)
    }
}

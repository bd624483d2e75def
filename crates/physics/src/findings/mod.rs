//! Everything that a check can find. Each rule stands beside the equations that it guards, and the catalog has the words.

mod design;
mod equipment;
mod finding;
mod line;
mod method;
mod rule;
mod severity;

pub use design::{Held, OfDesign};
pub use equipment::OfEquipment;
pub use finding::{Finding, Findings, Kind, Place, shortfall};
pub use line::OfLine;
pub use method::{Dissent, MethodName, OfMethod};
pub use rule::{OfRule, Ranged};
pub use severity::Severity;

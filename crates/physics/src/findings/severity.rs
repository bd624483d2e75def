//! How grave a finding is.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// It says what was converted or assumed, and needs no action.
    Note,
    /// No choice of bore or gas can clear it.
    Caution,
    Warning,
    NotPermitted,
}

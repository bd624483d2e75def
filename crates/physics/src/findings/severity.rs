//! How grave a finding is.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// What was converted, or an assumption that every plant shares or that the margins cover. It asks for no decision.
    Note,
    /// It asks for a decision, but stops no design.
    Caution,
    Warning,
    NotPermitted,
}

//! Findings as the checks of a result.

use vtcalc_model::verdict::Check;
use vtcalc_model::{Text, say, t};
use vtcalc_physics::findings::{Finding, Kind, Place};

use super::wording::Wording;
use super::{design, equipment, line, method, rule};

pub const LINE: Text = t("Conveying line");
pub const VALVE: Text = t("Rotary valve");
pub const AIR_PIPE: Text = t("Clean-air pipe");
pub const BLOWER: Text = t("Blower");

/// Leaves out a finding that only repeats another.
pub fn checks(findings: &[Finding]) -> Vec<Check> {
    findings.iter().filter(|finding| !finding.repeats(findings)).map(check).collect()
}

pub fn check(finding: &Finding) -> Check {
    let check = match finding.kind {
        Kind::Line(kind) => line::words(kind, Wording(finding)),
        Kind::Method(kind) => method::words(kind, Wording(finding)),
        Kind::Equipment(kind) => equipment::words(kind, Wording(finding)),
        Kind::Design(kind) => design::words(kind, Wording(finding)),
        Kind::Rule(kind) => rule::words(kind, Wording(finding)),
    };
    match finding.place {
        Place::Whole => check,
        Place::Feed => Check { section: Some(1), ..check.of(t("At the feed")) },
        Place::Row(row) => Check { section: Some(row + 1), ..check.of(say!("Section {n} from the feed", n = row + 1)) },
        Place::Valve => check.of(VALVE),
        Place::AirPipe => check.of(AIR_PIPE),
        Place::Blower => check.of(BLOWER),
    }
}

//! The sources that several calculations cite.

use vtcalc_model::{Text, t};

pub const MANUAL: Text = t("M. Dikty, VT-Toolbox 2.0.2 manual, Schwedes + Schulze Schüttguttechnik");
pub const SIEGEL: Text = t("W. Siegel, Pneumatische Förderung (1991), as tabulated in the manual");
pub const COOLPROP: Text = t("gas properties from CoolProp 8.1");
pub const FLUIDS: Text = t("checked against values from the Python package fluids 1.3.1");
pub const EN_10220: Text = t("EN 10220, from second-hand tables");

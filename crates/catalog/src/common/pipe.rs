//! The measures of a pipe.

use vtcalc_model::{Field, t, unit};

use super::KnownAs;

pub fn bore() -> Field {
    Field::bore("diameter_mm", t("Bore")).known_as("diameter_mm")
}

pub fn length() -> Field {
    Field::number("length_m", unit::M, t("Length")).range(0.01, vtcalc_model::limits::ROUTE_LENGTH_M)
}

pub fn roughness() -> Field {
    Field::number("roughness_mm", unit::MM, t("Wall roughness")).range(0.0, 5.0)
}

pub fn bend_radius() -> Field {
    Field::number("bend_radius_bores", unit::NONE, t("Bend radius in bores")).range(0.5, 50.0)
}

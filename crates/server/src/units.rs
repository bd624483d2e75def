//! The query parameter `units`.

use serde::Deserialize;
use utoipa::{IntoParams, ToSchema};
use vtcalc_model::{Context, Result, Units};

#[derive(Clone, Copy, Deserialize, PartialEq, ToSchema)]
#[serde(rename_all = "lowercase")]
enum Name {
    #[serde(alias = "si")]
    Metric,
    #[serde(alias = "US")]
    Us,
}

#[derive(Clone, Copy, Default, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct UnitsQuery {
    /// With `us`, messages, charts and sheets are in US units. JSON values stay in the units that their names carry.
    #[param(inline)]
    units: Option<Name>,
}

impl UnitsQuery {
    pub fn get(self) -> Units {
        if self.units == Some(Name::Us) { Units::Us } else { Units::Metric }
    }

    /// The same job, in these units.
    pub fn around<T>(
        self,
        job: impl FnOnce(&[u8], &Context) -> Result<T>,
    ) -> impl FnOnce(&[u8], &Context) -> Result<T> {
        let units = self.get();
        move |bytes, context| job(bytes, &Context { units, ..*context }).map_err(|error| error.in_units(units))
    }
}

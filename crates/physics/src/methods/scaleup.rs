//! Scale-up from conveying tests, in the manner of Hilgraf. His paper was not available: the form is assumed.

use crate::BAR;
use crate::findings::{Finding, Findings, MethodName, OfMethod};
use crate::line::method::{ASSUMED_VACUUM_LIMIT, Grounds, Limits, Method, Regime, SolidsLoss, VelocityLimit};
use crate::line::{Flow, Line, Solution};

#[derive(Clone, Copy, Debug)]
pub struct ScaleUp {
    pub coefficient: f64,
    pub loading_exponent: f64,
    pub froude_exponent: f64,
    pub diameter_exponent: f64,
    pub reference_diameter: f64,
    pub slip: f64,
    pub bend_speed_loss: f64,
    /// Without one, the common checks of dilute flow apply.
    pub velocity_limit: Option<VelocityLimit>,
    pub has_own_coefficient: bool,
    pub has_own_reference: bool,
}

impl ScaleUp {
    /// λ_S = C·μ^a·Fr^f·(D/D_ref)^e.
    pub fn friction(&self, flow: &Flow) -> f64 {
        self.coefficient
            * flow.loading.powf(self.loading_exponent)
            * flow.froude().powf(self.froude_exponent)
            * (flow.diameter / self.reference_diameter).powf(self.diameter_exponent)
    }
}

impl Method for ScaleUp {
    fn solids_loss(&self, flow: &Flow, multiplier: f64) -> SolidsLoss {
        SolidsLoss::from_friction(
            flow,
            multiplier * self.friction(flow) / flow.diameter,
            self.slip,
            self.bend_speed_loss,
        )
    }

    fn grounds(&self) -> Grounds {
        if self.has_own_coefficient { Grounds::Given } else { Grounds::Estimated }
    }

    fn check(&self, line: &Line, _: &Solution, found: &mut Findings) {
        found.when(!self.has_own_coefficient && !line.is_fitted(), OfMethod::ScaleUpConstantsAssumed);
        let is_scaled_by_bore = self.velocity_limit.is_some() || self.diameter_exponent != 0.0;
        let assumed = Finding::new(OfMethod::ReferenceBoreAssumed, self.reference_diameter, 0.0);
        found.add((is_scaled_by_bore && !self.has_own_reference).then_some(assumed));
    }

    fn slip(&self, _velocity: f64) -> f64 {
        self.slip
    }

    fn speed_gain(&self) -> f64 {
        self.slip
    }

    fn limits(&self) -> Limits {
        Limits {
            method: MethodName::ScaleUp,
            regime: self.velocity_limit.map_or(Regime::Dilute, Regime::Tested),
            // The highest loss that the manual allows any method. Assumed.
            pressure_loss: 6.0 * BAR,
            vacuum_loss: ASSUMED_VACUUM_LIMIT,
            d50: (0.0, f64::INFINITY),
            covers_vacuum: false,
        }
    }
}

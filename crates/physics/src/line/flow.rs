//! The gas and the solids at one place.

use crate::G;

/// The local state of the flow.
#[derive(Clone, Copy, Debug)]
pub struct Flow {
    pub pressure: f64,
    pub density: f64,
    /// Superficial gas velocity.
    pub velocity: f64,
    pub diameter: f64,
    /// μ, solids over gas mass flow.
    pub loading: f64,
    /// ṁ_s/A, which equals μ·ρ·v.
    pub solids_flux: f64,
    pub viscosity: f64,
    /// λ of the gas alone. Only the converged march works it out; elsewhere it is the rule of thumb's.
    pub gas_friction: f64,
}

impl Flow {
    /// Fr = v²/(g·D). Eq. 29, printed.
    pub fn froude(&self) -> f64 {
        self.velocity * self.velocity / (G * self.diameter)
    }

    /// ρ·v²/2.
    #[inline]
    pub fn dynamic_pressure(&self) -> f64 {
        0.5 * self.density * self.velocity * self.velocity
    }
}

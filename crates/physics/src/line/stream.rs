//! The flow along a stretch of one bore and one gas flow.

use super::Flow;
use super::method::Method;
use super::{HIGHEST_PRESSURE, NoSolution};
use crate::BAR;

/// A vacuum line that falls below this has run out of pressure.
const LOWEST_PRESSURE: f64 = 0.01 * BAR;

/// What stays the same along one row.
#[derive(Clone, Copy, Debug)]
pub struct Stream {
    pub diameter: f64,
    pub gas_flow: f64,
    pub gas_flux: f64,
    pub solids_flux: f64,
    pub loading: f64,
    pub velocity_times_pressure: f64,
    pub density_per_pressure: f64,
    pub viscosity: f64,
    pub gas_friction: f64,
}

impl Stream {
    #[inline]
    pub fn at(&self, pressure: f64) -> Flow {
        Flow {
            pressure,
            density: pressure * self.density_per_pressure,
            velocity: self.velocity_times_pressure / pressure,
            diameter: self.diameter,
            loading: self.loading,
            solids_flux: self.solids_flux,
            viscosity: self.viscosity,
            gas_friction: self.gas_friction,
        }
    }

    /// The square of the pressure at which the mixture chokes: there, speeding up takes all the pressure that is lost.
    #[inline]
    pub fn choking_pressure_squared<M: Method + ?Sized>(&self, method: &M) -> f64 {
        (self.gas_flux + self.solids_flux * method.speed_gain()) * self.velocity_times_pressure
    }

    /// The flow at that pressure, if the line can run there.
    #[inline]
    pub fn viable<M: Method + ?Sized>(&self, method: &M, pressure: f64, row: usize) -> Result<Flow, NoSolution> {
        let flow = self.at(pressure);
        if pressure < LOWEST_PRESSURE {
            Err(NoSolution::OutOfPressure { row })
        } else if pressure > HIGHEST_PRESSURE || pressure.is_nan() {
            Err(NoSolution::ExcessivePressure { row })
        } else if pressure * pressure <= self.choking_pressure_squared(method) {
            Err(NoSolution::Choked { row })
        } else if method.headway(&flow) <= 0.0 {
            Err(NoSolution::Stalled { row })
        } else {
            Ok(flow)
        }
    }
}

//! What becomes of the machine's heat, and of the water that it draws in.

use super::parts::{Equipment, Plant};
use crate::NORMAL_TEMPERATURE;
use crate::findings::{Finding, OfEquipment, Severity};
use crate::line::Solved;

/// Gas that is less than this many kelvin too warm loses that in the air pipe, and needs no cooler. Assumed.
const COOLS_BY_ITSELF: f64 = 10.0;

/// The gas between the machine and the line.
#[derive(Clone, Copy, Debug)]
pub struct Cooling {
    /// What the cooler takes, the water's latent heat included. `None` if there is none, or the gas is no hotter than the line.
    pub heat: Option<f64>,
    /// Whether that is enough to need a cooler of its own.
    pub needs_cooler: bool,
    /// At the line's start pressure, behind any dryer. `None` for dry gas.
    pub dew_point: Option<f64>,
    /// What the gas drops in the cooler, in kg/s.
    pub condensate: f64,
    /// What a dryer takes out of it besides.
    pub dried: f64,
}

impl Plant {
    pub fn cooling(&self, Solved { line, solution, .. }: Solved, equipment: &Equipment) -> Cooling {
        let (blower, pressure, temperature) = (&equipment.blower, solution.start_pressure, line.gas_temperature);
        let (moist, is_cooled) = (blower.duty.moist_gas(), self.cooler && self.feeds_the_line(line));
        // The cooler stands ahead of a vessel and its loss.
        let at_cooler = pressure + self.feeder_loss;
        let condensate = if is_cooled { moist.condensate(at_cooler, temperature) } else { 0.0 };
        let heat = blower.cooling_to(temperature).filter(|_| is_cooled);
        Cooling {
            heat: heat.map(|heat| heat + moist.latent_heat(at_cooler, temperature)),
            needs_cooler: heat.is_some() && blower.discharge_temperature > temperature + COOLS_BY_ITSELF,
            dew_point: moist.dew_point(pressure).map(|own| self.dryer_dew_point.map_or(own, |dried| dried.min(own))),
            condensate,
            dried: self.dryer_dew_point.map_or(0.0, |dried| (moist.condensate(pressure, dried) - condensate).max(0.0)),
        }
    }

    pub(super) fn check_cooling(&self, solved: Solved, equipment: &Equipment) -> impl Iterator<Item = Finding> {
        let (line, cooling) = (solved.line, self.cooling(solved, equipment));
        let (hot, cool) = (equipment.blower.discharge_temperature, line.gas_temperature);
        let of_cooler = match cooling.heat {
            _ if !self.cooler && self.feeds_the_line(line) => Some(Finding::new(OfEquipment::NoCooler, cool, 0.0)),
            Some(heat) if cooling.needs_cooler => Some(Finding::new(OfEquipment::CoolerAssumed { heat }, hot, cool)),
            _ if self.feeds_the_line(line) && hot < cool - COOLS_BY_ITSELF => {
                Some(Finding::new(OfEquipment::HeaterAssumed, hot, cool))
            }
            _ => None,
        };
        // The air that we assume condenses in nearly every plant, which says little about this one.
        let is_assumed = self.blower.is_air_assumed && self.dryer_dew_point.is_none();
        let (coldest, severity) =
            (cool.min(solved.solution.temperature), if is_assumed { Severity::Note } else { Severity::Caution });
        let wet = cooling.dew_point.filter(|&dew_point| coldest <= dew_point + 1e-9).and_then(|dew_point| {
            let damp = Finding::new(OfEquipment::SolidGetsDamp { condensate: cooling.condensate }, coldest, dew_point);
            match coldest < NORMAL_TEMPERATURE && self.feeds_the_line(line) {
                true => Some(Finding::new(OfEquipment::WaterFreezes, coldest, dew_point)),
                false => line.solid.traits.hygroscopic.then_some(Finding { severity, ..damp }),
            }
        });
        of_cooler.into_iter().chain(wet)
    }
}

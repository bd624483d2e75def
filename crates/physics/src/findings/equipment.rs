//! What can be found of the parts around a line. Gas flows are normal volume flows.

use super::severity::Severity;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OfEquipment {
    FillingAssumed,
    LeakageAssumed,
    FillingFalls,
    VentLeakage,
    HighDrop,
    Pulsation,
    HotRotor,
    /// The value is the speed of the largest size.
    NoValveFits {
        tip_speed: f64,
    },
    /// The limit is a share of the line's gas.
    LeakageLarge,
    /// The same in a plant that must control its gas.
    LeakageNeedsControl,
    ValveWear,
    ValveTooFast,
    /// The value is the rotor's diameter.
    ValveSizeAssumed,
    /// A design has no valve, for want of the bulk density or of a size that is large enough.
    ValveNeedsBulkDensity,
    ValveTooSmall,

    VacuumOutOfReach,
    BeyondLobeBlower,
    FanFlowVaries,
    FanPressureHigh,
    /// The limit is the difference at which another kind of machine takes over.
    NearOtherMachine,
    EfficiencyAssumed,
    DischargeTooHot,
    AbovePlantRating,
    NoStandardMotor,
    /// A vacuum machine draws this share more gas than the line needs. The value is the end velocity with it.
    VacuumSurplus {
        share: f64,
        is_too_fast: bool,
    },

    /// The value is the temperature at which the line gets its gas.
    NoCooler,
    /// The value is the blower's discharge temperature, and the limit the line's.
    CoolerAssumed {
        heat: f64,
    },
    /// The value is the line's temperature, and the limit the dew point.
    SolidGetsDamp {
        condensate: f64,
    },
    /// The same below freezing, for any solid.
    WaterFreezes,
    /// The value is the blower's discharge temperature, and the limit the line's.
    HeaterAssumed,
    NoFilter,
    FilterTooHot,
    ExplosionNotAssessed,
    VesselCycleAssumed,
    /// The value is the share of the time in which it blows.
    VesselMostlyIdle,
}

use OfEquipment::*;

impl OfEquipment {
    pub fn severity(self) -> Severity {
        match self {
            NoValveFits { .. } | VacuumOutOfReach => Severity::NotPermitted,
            LeakageLarge | ValveTooFast | BeyondLobeBlower | DischargeTooHot | AbovePlantRating | NoStandardMotor => {
                Severity::Warning
            }
            FillingAssumed | FillingFalls | LeakageAssumed | VentLeakage | EfficiencyAssumed | CoolerAssumed { .. } => {
                Severity::Note
            }
            NoCooler
            | HeaterAssumed
            | NoFilter
            | ExplosionNotAssessed
            | NearOtherMachine
            | VesselCycleAssumed
            | VacuumSurplus { is_too_fast: false, .. } => Severity::Note,
            _ => Severity::Caution,
        }
    }
}

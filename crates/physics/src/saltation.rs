//! Saltation velocity in a level pipe, by four published correlations. They can differ threefold.
//!
//! With F = v/√(g·D), and the loading μ = ṁ_s/(ρ·v·A) itself depending on v, each has the form μ = k·Fⁿ.

use crate::findings::{Finding, OfRule, Ranged};
use crate::settling::Particle;
use crate::{G, area};

/// The sizes and bores beyond which we warn. Assumed: the original papers were not at hand.
const SIZES: (f64, f64) = (0.02e-3, 0.01);
const BORES: (f64, f64) = (0.025, 0.4);
/// The correlations disagree where the highest is this many times the lowest.
const WIDE_SPREAD: f64 = 1.5;

#[derive(Clone, Copy, Debug)]
pub struct Duty {
    pub solids_flow: f64,
    pub diameter: f64,
    pub gas_density: f64,
    pub particle: Particle,
    pub settling_velocity: f64,
}

impl Duty {
    /// The lowest and the highest of the four.
    pub fn span(&self) -> (f64, f64) {
        let all = [self.rizk(), self.schade(), self.weber(), self.matsumoto()];
        (all.into_iter().fold(f64::INFINITY, f64::min), all.into_iter().fold(0.0, f64::max))
    }

    pub fn check(&self) -> impl Iterator<Item = Finding> {
        let (lowest, highest) = self.span();
        let found = [
            Finding::outside(Ranged::ParticleSize, self.particle.diameter, SIZES),
            Finding::outside(Ranged::Bore, self.diameter, BORES),
            (highest > WIDE_SPREAD * lowest).then(|| Finding::new(OfRule::CorrelationsDisagree, highest, lowest)),
        ];
        found.into_iter().flatten()
    }

    /// Solves μ = k·Fⁿ for v, given ln k. Rizk's k underflows for coarse solids.
    fn velocity(&self, ln_k: f64, n: f64) -> f64 {
        let scale = (G * self.diameter).sqrt();
        let loading_times_froude = self.solids_flow / (self.gas_density * area(self.diameter) * scale);
        scale * ((loading_times_froude.ln() - ln_k) / (n + 1.0)).exp()
    }

    /// Solves F = factor·μ^exponent for v.
    fn velocity_from_froude(&self, factor: f64, exponent: f64) -> f64 {
        self.velocity(-factor.ln() / exponent, 1.0 / exponent)
    }

    fn size_ratio(&self) -> f64 {
        self.particle.diameter / self.diameter
    }

    fn density_ratio(&self) -> f64 {
        self.particle.density / self.gas_density
    }

    /// Rizk: μ = 10^−(1440·d + 1.96) · F^(1100·d + 2.5), d in m.
    pub fn rizk(&self) -> f64 {
        let d = self.particle.diameter;
        self.velocity(-(1440.0 * d + 1.96) * std::f64::consts::LN_10, 1100.0 * d + 2.5)
    }

    /// Schade: F = μ^0.11 · (D/d)^0.025 · (ρ_P/ρ)^0.34.
    pub fn schade(&self) -> f64 {
        self.velocity_from_froude(self.size_ratio().powf(-0.025) * self.density_ratio().powf(0.34), 0.11)
    }

    /// Weber: F = (7 + 8·min(w_s, 3)/3) · μ^0.25 · (d/D)^0.1.
    pub fn weber(&self) -> f64 {
        let factor = 7.0 + 8.0 * self.settling_velocity.min(3.0) / 3.0;
        self.velocity_from_froude(factor * self.size_ratio().powf(0.1), 0.25)
    }

    /// Matsumoto (1977), with S = ρ_P/ρ and P = w_s/√(g·d): μ = 0.373·S^1.06·(P/10)^−3.7·(F/10)^3.61 where
    /// d > 1.39·D·S^−0.74, else μ = 5560·(d/D)^1.43·(F/10)⁴.
    pub fn matsumoto(&self) -> f64 {
        let s = self.density_ratio();
        let p = self.settling_velocity / (G * self.particle.diameter).sqrt();
        let (k, n) = if self.size_ratio() > 1.39 * s.powf(-0.74) {
            (0.373 * s.powf(1.06) * (p / 10.0).powf(-3.7), 3.61)
        } else {
            (5560.0 * self.size_ratio().powf(1.43), 4.0)
        };
        self.velocity(k.ln() - n * std::f64::consts::LN_10, n)
    }
}

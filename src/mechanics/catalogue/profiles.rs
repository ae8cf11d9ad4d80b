//! Steel profiles. The I shapes have the dimensions of the Euronorms, as the structuralcodes library lists them.

use super::entry::{Entry, entry};
use std::f64::consts::FRAC_PI_2;

/// The inner face of an IPN flange.
const TAPER: f64 = 0.14;
/// A fillet's centroid lies this share of its length from the corner: (10 − 3π)/(12 − 3π).
const FILLET_CENTROID: f64 = 0.2234;

/// The cross-section of a steel set.
#[derive(Clone, Copy, Debug)]
pub enum Profile {
    /// Millimetres. A tapered flange has its nominal thickness a quarter of the width from its tip.
    IShape { height: f64, width: f64, web: f64, flange: f64, root_radius: f64, toe_radius: f64, taper: f64 },
    /// A TH profile by its catalogue values, which have not been checked against a maker's table.
    Trough { area_cm2: f64, inertia_cm4: f64, modulus_cm3: f64, height_mm: f64, width_mm: f64 },
}

/// For bending about the strong axis.
#[derive(Clone, Copy, Debug)]
pub struct Properties {
    pub area_m2: f64,
    pub inertia_m4: f64,
    /// Twice the distance from the centroid to the farthest fibre.
    pub height_m: f64,
    pub width_m: f64,
    /// J·t/S: the shear force over the stress that it causes at the middle of the web.
    pub shear_area_m2: Option<f64>,
}

const fn parallel([height, width, web, flange, root_radius]: [f64; 5]) -> Profile {
    Profile::IShape { height, width, web, flange, root_radius, toe_radius: 0.0, taper: 0.0 }
}

const fn tapered([height, width, web, flange, root_radius, toe_radius]: [f64; 6]) -> Profile {
    Profile::IShape { height, width, web, flange, root_radius, toe_radius, taper: TAPER }
}

const fn trough([area_cm2, inertia_cm4, modulus_cm3, height_mm, width_mm]: [f64; 5]) -> Profile {
    Profile::Trough { area_cm2, inertia_cm4, modulus_cm3, height_mm, width_mm }
}

/// The rolled I shapes and the TH troughs.
pub const PROFILES: &[Entry<Profile>] = &[
    entry("HEB100", "HEB 100", parallel([100.0, 100.0, 6.0, 10.0, 12.0])),
    entry("HEB120", "HEB 120", parallel([120.0, 120.0, 6.5, 11.0, 12.0])),
    entry("HEB140", "HEB 140", parallel([140.0, 140.0, 7.0, 12.0, 12.0])),
    entry("HEB160", "HEB 160", parallel([160.0, 160.0, 8.0, 13.0, 15.0])),
    entry("HEB180", "HEB 180", parallel([180.0, 180.0, 8.5, 14.0, 15.0])),
    entry("HEB200", "HEB 200", parallel([200.0, 200.0, 9.0, 15.0, 18.0])),
    entry("HEB220", "HEB 220", parallel([220.0, 220.0, 9.5, 16.0, 18.0])),
    entry("HEB240", "HEB 240", parallel([240.0, 240.0, 10.0, 17.0, 21.0])),
    entry("HEB260", "HEB 260", parallel([260.0, 260.0, 10.0, 17.5, 24.0])),
    entry("HEB280", "HEB 280", parallel([280.0, 280.0, 10.5, 18.0, 24.0])),
    entry("HEB300", "HEB 300", parallel([300.0, 300.0, 11.0, 19.0, 27.0])),
    entry("IPE100", "IPE 100", parallel([100.0, 55.0, 4.1, 5.7, 7.0])),
    entry("IPE120", "IPE 120", parallel([120.0, 64.0, 4.4, 6.3, 7.0])),
    entry("IPE140", "IPE 140", parallel([140.0, 73.0, 4.7, 6.9, 7.0])),
    entry("IPE160", "IPE 160", parallel([160.0, 82.0, 5.0, 7.4, 9.0])),
    entry("IPE180", "IPE 180", parallel([180.0, 91.0, 5.3, 8.0, 9.0])),
    entry("IPE200", "IPE 200", parallel([200.0, 100.0, 5.6, 8.5, 12.0])),
    entry("IPE220", "IPE 220", parallel([220.0, 110.0, 5.9, 9.2, 12.0])),
    entry("IPE240", "IPE 240", parallel([240.0, 120.0, 6.2, 9.8, 15.0])),
    entry("IPE270", "IPE 270", parallel([270.0, 135.0, 6.6, 10.2, 15.0])),
    entry("IPE300", "IPE 300", parallel([300.0, 150.0, 7.1, 10.7, 15.0])),
    entry("IPN100", "IPN 100", tapered([100.0, 50.0, 4.5, 6.8, 4.5, 2.7])),
    entry("IPN120", "IPN 120", tapered([120.0, 58.0, 5.1, 7.7, 5.1, 3.1])),
    entry("IPN140", "IPN 140", tapered([140.0, 66.0, 5.7, 8.6, 5.7, 3.4])),
    entry("IPN160", "IPN 160", tapered([160.0, 74.0, 6.3, 9.5, 6.3, 3.8])),
    entry("IPN180", "IPN 180", tapered([180.0, 82.0, 6.9, 10.4, 6.9, 4.1])),
    entry("IPN200", "IPN 200", tapered([200.0, 90.0, 7.5, 11.3, 7.5, 4.5])),
    entry("IPN220", "IPN 220", tapered([220.0, 98.0, 8.1, 12.2, 8.1, 4.9])),
    entry("IPN240", "IPN 240", tapered([240.0, 106.0, 8.7, 13.1, 8.7, 5.2])),
    entry("IPN260", "IPN 260", tapered([260.0, 113.0, 9.4, 14.1, 9.4, 5.6])),
    entry("IPN280", "IPN 280", tapered([280.0, 119.0, 10.1, 15.2, 10.1, 6.1])),
    entry("IPN300", "IPN 300", tapered([300.0, 125.0, 10.8, 16.2, 10.8, 6.5])),
    entry("TH21", "TH 21", trough([27.0, 341.0, 61.0, 108.0, 124.0])),
    entry("TH25", "TH 25", trough([32.0, 484.0, 80.0, 118.0, 135.0])),
    entry("TH29", "TH 29", trough([37.0, 616.0, 94.0, 124.0, 150.0])),
    entry("TH36", "TH 36", trough([46.0, 969.0, 136.0, 138.0, 171.0])),
];

impl Profile {
    /// Whether its values have been checked against an independent table.
    pub fn is_verified(&self) -> bool {
        matches!(self, Self::IShape { .. })
    }

    /// Area, inertia and size of one profile. Those of an I shape follow from its dimensions, fillets included.
    pub fn properties(&self) -> Properties {
        match *self {
            Self::Trough { area_cm2, inertia_cm4, modulus_cm3, width_mm, .. } => Properties {
                area_m2: 1e-4 * area_cm2,
                inertia_m4: 1e-8 * inertia_cm4,
                height_m: 0.02 * inertia_cm4 / modulus_cm3,
                width_m: 1e-3 * width_mm,
                shear_area_m2: None,
            },
            Self::IShape { height, width, web, flange, root_radius, toe_radius, taper } => {
                let top = 0.5 * height;
                let outstand = 0.5 * (width - web);
                let tip = flange - 0.25 * taper * width;
                let wedge = taper * outstand;
                let turn = FRAC_PI_2 - taper.atan();
                let fillet_area = |radius: f64| radius * radius * ((0.5 * turn).tan() - 0.5 * turn);
                // The parts of one quarter: area, height of the centroid, and own radius of gyration squared.
                let parts = [
                    (0.5 * web * top, 0.5 * top, top * top / 12.0),
                    (outstand * tip, top - 0.5 * tip, tip * tip / 12.0),
                    (0.5 * outstand * wedge, top - tip - wedge / 3.0, wedge * wedge / 18.0),
                    (fillet_area(root_radius), top - tip - wedge - FILLET_CENTROID * root_radius, 0.0),
                    (-fillet_area(toe_radius), top - tip + FILLET_CENTROID * toe_radius, 0.0),
                ];
                let sum = |weight: fn(f64, f64) -> f64| -> f64 {
                    parts.iter().map(|&(area, level_mm, gyration_mm2)| area * weight(level_mm, gyration_mm2)).sum()
                };
                let inertia = 4.0 * sum(|level_mm, gyration_mm2| level_mm * level_mm + gyration_mm2);
                let half_moment = 2.0 * sum(|level_mm, _| level_mm);
                Properties {
                    area_m2: 4e-6 * sum(|_, _| 1.0),
                    inertia_m4: 1e-12 * inertia,
                    height_m: 1e-3 * height,
                    width_m: 1e-3 * width,
                    shear_area_m2: Some(1e-6 * inertia * web / half_moment),
                }
            }
        }
    }
}

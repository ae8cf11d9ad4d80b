//! The inputs that describe the ground, now and in the long term.

use crate::format::choice::choices;
use crate::format::field::{Field, choice, choice_among, group, number};
use crate::inputs::catalogue_choices::{Choices, OWN, listed};
use crate::mechanics::catalogue::ROCKS;

const MOHR_COULOMB: &[&str] =
    &[Criterion::MohrCoulomb.key(), Criterion::GsiMohrCoulomb.key(), Criterion::Rmr.key(), Criterion::Q.key()];
const HOEK_BROWN: &[&str] = &[Criterion::HoekBrown.key()];
const BY_GSI: &[&str] = &[Criterion::Gsi.key(), Criterion::GsiMohrCoulomb.key()];
const BY_RATING: &[&str] = &[Criterion::Rmr.key(), Criterion::Q.key()];
const CURVED: &[&str] = &[Criterion::HoekBrown.key(), Criterion::Gsi.key()];
const ROCK: &[&str] = &[Criterion::HoekBrown.key(), Criterion::Gsi.key(), Criterion::GsiMohrCoulomb.key()];

const fn modulus() -> Field {
    number("modulus_mpa", "Ground modulus", 0.01, 1e7).symbol("E", "MPa").usual(30.0, 100_000.0).often_in_gpa()
}

const fn poisson() -> Field {
    number("poisson", "Poisson's ratio", 0.0, 0.5).symbol("ν", "").usual(0.1, 0.5)
}

const fn dilatancy() -> Field {
    number("dilatancy_deg", "Dilatancy angle", 0.0, 70.0).symbol("ψ", "°").usual(0.0, 35.0)
}

const fn residual(field: Field, only_with: &'static [&'static str]) -> Field {
    field
        .if_absent("as peak")
        .only_with(only_with)
        .help("This value holds after yielding. It must not be above the peak value.")
}

pub static GROUND: Field = group(
    "ground",
    "Ground",
    &[&OVERBURDEN, &STRESS, &K0, &MODULUS_FROM, &INTACT_MODULUS, &MODULUS, &POISSON, &DILATANCY, &STRENGTH],
);
pub static OVERBURDEN: Field = group("overburden", "Stress from depth", &[&DEPTH, &UNIT_WEIGHT]).inline();
pub static DEPTH: Field = number("depth_m", "Depth", 0.1, 10_000.0)
    .symbol("z", "m")
    .usual(5.0, 2500.0)
    .starter(100.0)
    .help("Measure it from the surface to the axis of the tunnel.");
pub static UNIT_WEIGHT: Field = number("unit_weight_kn_per_m3", "Unit weight", 1.0, 100.0)
    .symbol("γ", "kN/m³")
    .usual(15.0, 32.0)
    .starter(25.0)
    .help("Give the mean of the ground above the tunnel.");

choices! {
    /// Where the modulus of a rock mass with a GSI comes from.
    pub enum ModulusSource {
        Typed => "Own value",
        HoekDiederichs => "Hoek-Diederichs",
        HoekDiederichsIntact => "Ei: Hoek-Diederichs",
        #[strum(serialize = "hoek_2002")]
        Hoek2002 => "Hoek et al. 2002",
        SerafimPereira => "Serafim-Pereira",
    }
}
pub static MODULUS_FROM: Field = choice::<ModulusSource>("modulus_from", "Modulus from")
    .default_first()
    .help("These formulas give the modulus from GSI. They can differ by a factor of three.");
pub static INTACT_MODULUS: Field = number("intact_modulus_mpa", "Intact modulus", 1.0, 1e7)
    .symbol("E_i", "MPa")
    .usual(500.0, 150_000.0)
    .starter(12_000.0)
    .help("This is the modulus of a core of intact rock.");
pub static STRESS: Field = number("stress_mpa", "Vertical stress", 1e-4, 1000.0)
    .symbol("σ_v", "MPa")
    .usual(0.1, 60.0)
    .starter(2.5)
    .help("This is the in-situ stress at the axis. It is about 2.5 MPa for each 100 m of cover.");
pub static K0: Field =
    number("k0", "Stress ratio", 0.0, 20.0).symbol("K_0", "").default(1.0).usual(0.25, 3.0).help(
        "This is the horizontal over the vertical stress. Ground reaction applies the greater of the two all round.",
    );
pub static MODULUS: Field =
    modulus().starter(1500.0).help("Give the modulus of the rock mass or the soil, and not that of the intact rock.");
pub static POISSON: Field = poisson().starter(0.3).help("Use 0.5 for undrained clay.");
pub static DILATANCY: Field = dilatancy()
    .default(0.0)
    .help("It describes how yielded ground grows in volume. With 0, the volume stays the same.");

pub static STRENGTH: Field = group(
    "strength",
    "Strength",
    &[
        &CRITERION,
        &Q,
        &RMR,
        &CORRELATION,
        &INTACT_STRENGTH,
        &M,
        &S,
        &A,
        &RESIDUAL_M,
        &RESIDUAL_S,
        &RESIDUAL_A,
        &GSI,
        &GSI_BY_RMR,
        &GSI_BY_Q,
        &ROCK_TYPE,
        &MI,
        &DISTURBANCE,
        &RESIDUAL_GSI,
        &FIT,
        &COHESION,
        &FRICTION,
        &RESIDUAL_COHESION,
        &RESIDUAL_FRICTION,
        &ELASTIC_STRAIN,
    ],
);

choices! {
    /// How the strength is described.
    pub enum Criterion {
        MohrCoulomb => "Mohr-Coulomb",
        HoekBrown => "Hoek-Brown: m, s, a",
        Gsi => "GSI: Hoek-Brown",
        GsiMohrCoulomb => "GSI: Mohr-Coulomb",
        Rmr => "From RMR",
        Q => "From Q",
    }
}
pub static CRITERION: Field = choice::<Criterion>("criterion", "Criterion")
    .refusing_unused_keys()
    .help("When the ground yields, its strength drops at once from the peak to the residual value.");
pub static Q: Field = number("q", "Rock mass quality", 0.01, 500.0)
    .symbol("Q", "")
    .starter(0.6)
    .only_with(&[Criterion::Q.key()])
    .help("Give Barton's Q. It gives RMR = 9 ln Q + 44, with a wide scatter.");
pub static RMR: Field = number("rmr", "Rock mass rating", 1.0, 100.0)
    .symbol("RMR", "")
    .usual(15.0, 90.0)
    .starter(40.0)
    .only_with(BY_RATING)
    .help("It gives the modulus and the strength.");

choices! {
    /// The published ways from a rock mass rating to a modulus and a strength.
    pub enum CorrelationKind {
        #[strum(serialize = "oreste_2003")]
        Oreste2003 => "Oreste 2003",
        #[strum(serialize = "oreste_2007")]
        Oreste2007 => "Oreste 2007, Table 7",
    }
}
pub static CORRELATION: Field = choice::<CorrelationKind>("correlation", "Correlation")
    .default_first()
    .only_with(BY_RATING)
    .help("The table covers RMR 25 to 55, and gives about twice the cohesion.");

choices! {
    /// How a straight envelope is taken from a curved one.
    pub enum CohesionFit {
        Equivalent => "Fit to Hoek-Brown",
        MassStrength => "Rock mass strength",
    }
}
pub static FIT: Field = choice::<CohesionFit>("fit", "Cohesion from")
    .default_first()
    .only_with(&[Criterion::GsiMohrCoulomb.key()])
    .help("RocSupport takes it from the rock mass strength, which gives more cohesion at low stress.");
pub static COHESION: Field = number("cohesion_mpa", "Cohesion", 0.0, 1000.0)
    .symbol("c", "MPa")
    .usual(0.0, 20.0)
    .starter(0.3)
    .only_with(MOHR_COULOMB)
    .help("Give the peak value. For a clay, give the undrained strength.");
pub static FRICTION: Field = number("friction_deg", "Friction angle", 0.0, 80.0)
    .symbol("φ", "°")
    .usual(0.0, 60.0)
    .starter(30.0)
    .only_with(MOHR_COULOMB)
    .help("Give the peak value. Use 0 for undrained clay.");
pub static RESIDUAL_COHESION: Field =
    residual(number("residual_cohesion_mpa", "Residual cohesion", 0.0, 1000.0), MOHR_COULOMB).symbol("c_r", "MPa");
pub static RESIDUAL_FRICTION: Field =
    residual(number("residual_friction_deg", "Residual friction angle", 0.0, 80.0), MOHR_COULOMB).symbol("φ_r", "°");
pub static INTACT_STRENGTH: Field = number("intact_strength_mpa", "Intact strength", 0.01, 10_000.0)
    .symbol("σ_ci", "MPa")
    .usual(1.0, 350.0)
    .starter(30.0)
    .only_with(ROCK)
    .help("This is the uniaxial compressive strength of the intact rock.");
pub static M: Field = number("m", "Constant m", 1e-6, 100.0)
    .usual(0.005, 35.0)
    .starter(1.0)
    .only_with(HOEK_BROWN)
    .help("Give the peak value of the rock mass.");
pub static S: Field = number("s", "Constant s", 0.0, 1.0)
    .starter(0.001)
    .only_with(HOEK_BROWN)
    .help("Give the peak value. It is 1 for intact rock, and 0 for crushed rock.");
pub static A: Field = number("a", "Exponent a", 0.1, 0.99)
    .default(0.5)
    .usual(0.5, 0.67)
    .only_with(HOEK_BROWN)
    .help("Give the peak value. It rises as the rock gets poorer.");
pub static RESIDUAL_M: Field = residual(number("residual_m", "Residual m", 1e-6, 100.0), HOEK_BROWN);
pub static RESIDUAL_S: Field = residual(number("residual_s", "Residual s", 0.0, 1.0), HOEK_BROWN);
pub static RESIDUAL_A: Field = residual(number("residual_a", "Residual a", 0.1, 0.99), HOEK_BROWN)
    .help("This value holds after yielding. It may be above the peak value.");
pub static GSI: Field = number("gsi", "Geological strength index", 0.0, 100.0)
    .symbol("GSI", "")
    .usual(10.0, 95.0)
    .starter(35.0)
    .only_with(BY_GSI)
    .help("It gives m, s and a by Hoek-Brown 2002. Leave it empty to take it from RMR or Q.");
pub static GSI_BY_RMR: Field = number("from_rmr", "GSI from RMR", 5.0, 100.0)
    .symbol("RMR", "")
    .if_absent("unknown")
    .only_with(BY_GSI)
    .help("Give Bieniawski's rating of 1989. Then GSI = RMR − 5.");
pub static GSI_BY_Q: Field = number("from_q", "GSI from Q", 0.01, 500.0)
    .symbol("Q", "")
    .if_absent("unknown")
    .only_with(BY_GSI)
    .help("Give Barton's Q. Then GSI = 9 ln Q + 44, with a wide scatter.");
static ROCK_NAMES: Choices<{ ROCKS.len() + 1 }> = listed(&[OWN], ROCKS);
pub static ROCK_TYPE: Field = choice_among("rock_type", "Rock type", &ROCK_NAMES).default_first().only_with(BY_GSI);
pub static MI: Field = number("mi", "Intact constant", 0.1, 100.0)
    .symbol("m_i", "")
    .usual(2.0, 35.0)
    .starter(10.0)
    .only_with(BY_GSI)
    .help("It is low for claystone, and high for granite.");
pub static DISTURBANCE: Field = number("disturbance", "Disturbance", 0.0, 1.0)
    .symbol("D", "")
    .default(0.0)
    .only_with(BY_GSI)
    .help("Use 0 for careful excavation, and 0.8 for very poor blasting.");
pub static RESIDUAL_GSI: Field = residual(number("residual_gsi", "Residual GSI", 0.0, 100.0), BY_GSI);

choices! {
    /// Whether elastic strain still follows the stress once the rock has yielded.
    pub enum ElasticStrainKind {
        Exact => "Exact (Carranza-Torres)",
        Frozen => "Frozen (Brown et al.)",
    }
}
pub static ELASTIC_STRAIN: Field = choice::<ElasticStrainKind>("elastic_strain", "Elastic strain in the plastic zone")
    .default_first()
    .only_with(CURVED)
    .expert()
    .help("Frozen strain gives up to 28 % less displacement.");

pub static LONG_TERM: Field = group(
    "long_term",
    "Long-term ground",
    &[&LONG_TERM_LOSS, &LONG_TERM_MODULUS, &LONG_TERM_POISSON, &LONG_TERM_DILATANCY, &STRENGTH],
)
.help("This is the ground after it has weakened with time. It puts more load on the hard lining.");
pub static LONG_TERM_LOSS: Field = number("loss_percent", "Loss", 0.0, 99.0)
    .symbol("", "%")
    .if_absent("none")
    .usual(0.0, 60.0)
    .help("The modulus falls by this share, and so does the cohesion or the intact strength. The friction stays.");
pub static LONG_TERM_MODULUS: Field =
    modulus().if_absent("as now").help("It must not be above the short-term modulus.");
pub static LONG_TERM_POISSON: Field = poisson().if_absent("as now").help("Give the value of the weakened ground.");
pub static LONG_TERM_DILATANCY: Field = dilatancy().if_absent("as now").help("Give the value of the weakened ground.");

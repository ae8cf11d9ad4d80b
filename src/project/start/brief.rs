//! The short form of a new project.

use crate::format::choice::choices;
use crate::format::field::{Field, choice, group, number};
use crate::format::note::Note;
use crate::format::reader::{self, Node};
use crate::format::text::quantity;
use crate::format::validate::Findings;
use crate::project::outline::sizes::{HEIGHT, WIDTH, read_sizes_m};
use serde_json::{Map, Value};

const LEAST_COVER_SHARE: f64 = 0.1;

/// In the order of the form.
pub static BRIEF: Field = group(
    "",
    "New project",
    &[
        &PURPOSE, &WIDTH, &HEIGHT, &COVER, &GROUND, &GSI, &RMR, &Q, &INTACT, &UNDRAINED, &COHESION, &FRICTION, &WATER,
        &METHOD,
    ],
);

choices! {
    /// What the tunnel is for.
    pub enum Purpose {
        Road => "Road tunnel",
        Rail => "Railway tunnel",
        Metro => "Metro tunnel",
        Utility => "Water or cable tunnel",
        Adit => "Adit",
    }
}
pub static PURPOSE: Field = choice::<Purpose>("purpose", "What it is for")
    .default_first()
    .help("A tunnel for traffic, or one below the water table, also gets a permanent lining.");
pub static COVER: Field =
    number("cover_m", "Cover", 1.0, 3000.0).symbol("", "m").help("This is the depth of ground above the crown.");

choices! {
    /// What is known of the ground.
    pub enum GroundKind {
        Gsi => "Rock, by GSI",
        Rmr => "Rock, by RMR",
        Q => "Rock, by Q",
        Rock => "Rock, by c and φ",
        Clay => "Clay, undrained",
        Soil => "Soil, by c and φ",
    }
}
pub static GROUND: Field = choice::<GroundKind>("ground", "Ground").default_first();

const RATED: &[&str] = &[GroundKind::Gsi.key(), GroundKind::Rmr.key(), GroundKind::Q.key()];
const FRICTIONAL: &[&str] = &[GroundKind::Rock.key(), GroundKind::Soil.key()];

pub static GSI: Field = number("gsi", "GSI", 10.0, 100.0)
    .only_with(&[GroundKind::Gsi.key()])
    .help("The geological strength index is about 30 in poor rock, 50 in fair rock and 70 in good rock.");
pub static RMR: Field = number("rmr", "RMR", 23.0, 100.0)
    .only_with(&[GroundKind::Rmr.key()])
    .help("Give Bieniawski's rock mass rating of 1989.");
pub static Q: Field =
    number("q", "Q", 0.03, 400.0).only_with(&[GroundKind::Q.key()]).help("Give Barton's rock mass quality.");
pub static INTACT: Field = number("intact_strength_mpa", "Intact rock strength", 1.0, 400.0)
    .symbol("σ_ci", "MPa")
    .only_with(RATED)
    .help("Give the uniaxial compressive strength of a core.");
pub static UNDRAINED: Field = number("undrained_kpa", "Undrained strength", 10.0, 2000.0)
    .symbol("c_u", "kPa")
    .only_with(&[GroundKind::Clay.key()]);
pub static COHESION: Field = number("cohesion_kpa", "Cohesion", 1.0, 20_000.0).symbol("c", "kPa").only_with(FRICTIONAL);
pub static FRICTION: Field =
    number("friction_deg", "Friction angle", 10.0, 60.0).symbol("φ", "°").only_with(FRICTIONAL);
pub static WATER: Field = number("water_m", "Water table above the crown", 0.0, 1000.0)
    .symbol("", "m")
    .if_absent("dry")
    .help("Leave it empty if the tunnel is dry or drained. The water acts on the permanent lining alone.");

choices! {
    /// How the tunnel is dug.
    pub enum Method {
        Blasting => "Drill and blast",
        Excavator => "Excavator or roadheader",
    }
}
pub static METHOD: Field = choice::<Method>("method", "How it is dug").default_first();

/// The ground as it was entered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ground {
    /// `rating` is GSI, RMR or Q, as `kind` says.
    Rated {
        kind: GroundKind,
        rating: f64,
        intact_mpa: f64,
    },
    Rock {
        cohesion_mpa: f64,
        friction_deg: f64,
    },
    Clay {
        undrained_mpa: f64,
    },
    Soil {
        cohesion_mpa: f64,
        friction_deg: f64,
    },
}

/// The ways of building that the search tries, in this order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Way {
    Usual,
    /// An invert in place of a flat floor.
    Closed,
    /// An invert, stronger shotcrete, short rounds and a slow advance.
    Cautious,
}

/// The checked form.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Brief {
    pub(super) purpose: Purpose,
    pub(super) width_m: f64,
    pub(super) height_m: f64,
    pub(super) cover_m: f64,
    pub(super) ground: Ground,
    pub(super) water_m: Option<f64>,
    pub(super) method: Method,
    /// The form does not ask for it.
    pub(super) way: Way,
}

fn read_ground(node: &Node) -> Option<Ground> {
    let kind = node.choice(&GROUND)?;
    let rated = |field: &Field| Ground::Rated { kind, rating: node.number(field), intact_mpa: node.number(&INTACT) };
    let in_mpa = |field: &Field| node.number(field) / 1000.0;
    Some(match kind {
        GroundKind::Gsi => rated(&GSI),
        GroundKind::Rmr => rated(&RMR),
        GroundKind::Q => rated(&Q),
        GroundKind::Rock => Ground::Rock { cohesion_mpa: in_mpa(&COHESION), friction_deg: node.number(&FRICTION) },
        GroundKind::Clay => Ground::Clay { undrained_mpa: in_mpa(&UNDRAINED) },
        GroundKind::Soil => Ground::Soil { cohesion_mpa: in_mpa(&COHESION), friction_deg: node.number(&FRICTION) },
    })
}

/// The fields that the form shows for the ground that is chosen.
pub fn shown_fields(form: &Value) -> Vec<&'static Field> {
    let ground = form[GROUND.key].as_str().unwrap_or(GroundKind::Gsi.key());
    BRIEF.children().iter().copied().filter(|field| field.applies_with(ground)).collect()
}

impl Brief {
    /// Reads the values of the fields that are shown.
    pub fn read(form: &Value) -> Result<Self, Vec<Note>> {
        let shown =
            shown_fields(form).into_iter().filter_map(|field| Some((field.key.into(), form.get(field.key)?.clone())));
        let form = Value::from(shown.collect::<Map<_, _>>());
        let (brief, record) = reader::read(&form, |node| {
            let (width_m, height_m) = read_sizes_m(node);
            let cover_m = node.number(&COVER);
            // Sequence needs some ground over the crown for its mesh.
            let least_m = LEAST_COVER_SHARE * width_m.max(height_m);
            if cover_m < least_m {
                node.refuse(
                    &COVER,
                    format!("For a tunnel of this size, the cover must be at least {}.", quantity(least_m, "m")),
                );
            }
            let water_m = node.optional_number(&WATER);
            let ground = read_ground(node)?;
            Some(Self {
                purpose: node.choice(&PURPOSE)?,
                width_m,
                height_m,
                cover_m,
                ground,
                water_m,
                method: node.choice(&METHOD)?,
                way: Way::Usual,
            })
        });
        let faults = BRIEF.children().iter().filter_map(|field| {
            let found = Findings::of(field, form.get(field.key)?).refusals.pop()?;
            Some(Note { path: field.key.into(), ..found })
        });
        brief.flatten().ok_or_else(|| faults.chain(record.refusals).collect())
    }
}

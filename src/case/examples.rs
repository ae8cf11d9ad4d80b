//! The worked projects that come with the app.

use crate::format::document::Project;
use crate::format::note::Refusal;

/// A project that can be opened from the list of examples.
pub struct Example {
    pub source: &'static str,
    pub name: &'static str,
    /// What it shows, and what had to be assumed.
    pub note: &'static str,
    file: &'static str,
}

impl Example {
    /// Reads its file.
    pub fn project(&self) -> Result<Project, Refusal> {
        Project::from_json_text(self.file)
    }
}

/// The one that the app opens on.
pub const WORKED: Example = Example {
    source: "Worked project",
    name: "Road tunnel in weak rock",
    note: "One case takes a closed ring from the face to Eurocode 2. The other checks a horseshoe with finite elements.",
    file: include_str!("../../assets/examples/road-tunnel.json"),
};

/// In the order of the list.
pub static EXAMPLES: [Example; 20] = [
    WORKED,
    Example {
        source: "Worked project",
        name: "Plain shotcrete behind a fast face",
        note: "The young lining governs, at 9 hours. Design holds two studies of it.",
        file: include_str!("../../assets/examples/fast-advance.json"),
    },
    Example {
        source: "Worked project",
        name: "A whole tunnel in five zones",
        note: "Four support classes are tried in each zone, with the long section and the quantities. The design is invented.",
        file: include_str!("../../assets/examples/whole-tunnel.json"),
    },
    Example {
        source: "Worked project",
        name: "Three monitored sections",
        note: "It shows the lights, a forecast, β and a back-analysis. The readings are invented, not measured.",
        file: include_str!("../../assets/examples/monitored-sections.json"),
    },
    Example {
        source: "Worked project",
        name: "A drive into weaker ground",
        note: "Twenty sections with targets fill the charts along the tunnel and the daily report. The drive is invented.",
        file: include_str!("../../assets/examples/invented-drive.json"),
    },
    Example {
        source: "Worked project",
        name: "Top heading, bench and invert",
        note: "A five-centre tunnel in poor rock has bolts, creep and an elephant's foot. The design is invented.",
        file: include_str!("../../assets/examples/heading-and-bench.json"),
    },
    Example {
        source: "Worked project",
        name: "Shallow tunnel in clay",
        note: "The top heading forms hinges when the bench is dug, and the face governs. The design is invented.",
        file: include_str!("../../assets/examples/shallow-clay.json"),
    },
    Example {
        source: "Worked project",
        name: "Bolted adit",
        note: "A thin lining with fibres holds an adit in fair rock. The design is invented.",
        file: include_str!("../../assets/examples/bolted-adit.json"),
    },
    Example {
        source: "Worked project",
        name: "Permanent lining, and the houses above",
        note: "A metro tunnel in clay is checked for water, crack width and settlement. The design is invented.",
        file: include_str!("../../assets/examples/metro-under-houses.json"),
    },
    Example {
        source: "Oreste 2003",
        name: "Slow and fast advance",
        note: "Example 1. At 10 m/day the young lining governs; at 2 m/day the final state does.",
        file: include_str!("../../assets/examples/oreste-2003-advance-rate.json"),
    },
    Example {
        source: "Oreste 2003",
        name: "Small and large tunnel",
        note: "Example 3. The critical place moves away from the face as the radius grows.",
        file: include_str!("../../assets/examples/oreste-2003-tunnel-size.json"),
    },
    Example {
        source: "Oreste 2003",
        name: "Kielder experimental tunnel",
        note: "The tunnel, the lining and the advance are published. The rock is assumed.",
        file: include_str!("../../assets/examples/oreste-2003-kielder.json"),
    },
    Example {
        source: "Oreste 2003",
        name: "Railway tunnel in the Apennines",
        note: "Section 5.2, with bolts in the face. The four values that the paper does not give are marked as starters.",
        file: include_str!("../../assets/examples/oreste-2003-apennine.json"),
    },
    Example {
        source: "Oreste, Spagnoli and Luna Ramos",
        name: "Ground reaction of five examples",
        note: "They run from poor to elastic rock. The strength follows Chang's law.",
        file: include_str!("../../assets/examples/oreste-spagnoli-luna.json"),
    },
    Example {
        source: "RocSupport tutorial",
        name: "Unsupported and bolted",
        note: "Example 1, with the Chern profile and no shotcrete.",
        file: include_str!("../../assets/examples/bolted-tunnel.json"),
    },
    Example {
        source: "Oreste 2007",
        name: "Road tunnel with steel sets",
        note: "Tables 1 to 4: an arch with an invert of its own.",
        file: include_str!("../../assets/examples/oreste-2007-road-tunnel.json"),
    },
    Example {
        source: "Oreste 2007",
        name: "Four supports and the choice among them",
        note: "Tables 6 to 10: the lightest support that holds.",
        file: include_str!("../../assets/examples/oreste-2007-support-choice.json"),
    },
    Example {
        source: "Oreste 2007",
        name: "Four kinds of foot",
        note: "Figure 10. The semicircle and the spring stiffness are assumed.",
        file: include_str!("../../assets/examples/oreste-2007-feet.json"),
    },
    Example {
        source: "Mattle et al.",
        name: "A loaded layer, strengthened",
        note: "The preliminary design fails and the adapted one holds. The second layer is inferred.",
        file: include_str!("../../assets/examples/mattle-strengthening.json"),
    },
    Example {
        source: "Mattle et al.",
        name: "What pre-strain uses up",
        note: "Table 2: the envelope shrinks to a sliver as the first layer nears its limits.",
        file: include_str!("../../assets/examples/mattle-prestrain.json"),
    },
];

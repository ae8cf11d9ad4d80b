//! Catalogue values agree with published tables and with their own dimensions, and reach the analyses.

use crate::common::{assert_near, changed, number, only, plain_section, refusals, run};
use crate::ratings::derived;
use intrados::mechanics::catalogue::{BOLTS, GIRDERS, MESHES, PROFILES, Profile, bar_area_mm2, find};
use serde_json::{Value, json};
use std::f64::consts::PI;

/// Area in cm², second moment in cm⁴ and plastic modulus in cm³, from a published table of EN 10365.
const TABLE: [(&str, f64, f64, f64); 21] = [
    ("HEB100", 26.0, 450.0, 104.0),
    ("HEB120", 34.0, 864.0, 165.0),
    ("HEB140", 42.9, 1509.0, 245.0),
    ("HEB160", 54.3, 2492.0, 354.0),
    ("HEB180", 65.3, 3831.0, 481.0),
    ("HEB200", 78.1, 5696.0, 642.0),
    ("HEB220", 91.0, 8091.0, 827.0),
    ("HEB240", 106.0, 11260.0, 1053.0),
    ("HEB260", 118.0, 14920.0, 1283.0),
    ("HEB280", 131.0, 19270.0, 1534.0),
    ("HEB300", 149.0, 25170.0, 1869.0),
    ("IPE100", 10.3, 171.0, 39.4),
    ("IPE120", 13.2, 318.0, 60.7),
    ("IPE140", 16.4, 541.0, 88.3),
    ("IPE160", 20.1, 869.0, 124.0),
    ("IPE180", 23.9, 1317.0, 166.0),
    ("IPE200", 28.5, 1943.0, 221.0),
    ("IPE220", 33.4, 2772.0, 285.0),
    ("IPE240", 39.1, 3892.0, 367.0),
    ("IPE270", 45.9, 5790.0, 484.0),
    ("IPE300", 53.8, 8356.0, 628.0),
];
/// The rounding of three digits.
const PRINTED: f64 = 5e-3;

fn with_sets(block: &str, sets: Value) -> Value {
    only(block, json!({"lining.steel_sets": changed(sets, json!({"spacing_m": 1.2, "yield_mpa": 355}))}))
}

#[test]
fn the_dimensions_of_i_shapes_give_their_tabulated_properties() {
    for (key, area_cm2, inertia_cm4, plastic_cm3) in TABLE {
        let profile = find(PROFILES, key).unwrap().item;
        let (Profile::IShape { web, .. }, properties) = (profile, profile.properties()) else { panic!("{key}") };
        assert_near(1e4 * properties.area_m2, area_cm2, PRINTED);
        assert_near(1e8 * properties.inertia_m4, inertia_cm4, PRINTED);
        // The half section's first moment is half of the plastic modulus.
        assert_near(1e4 * properties.shear_area_m2.unwrap(), inertia_cm4 * web / 10.0 / (plastic_cm3 / 2.0), PRINTED);
    }
}

#[test]
fn the_four_supports_of_oreste_2007_are_listed_profiles() {
    let published = [
        ("IPN160", 1, 2.28e-3, 9.34e-6),
        ("IPN200", 1, 3.34e-3, 2.138e-5),
        ("IPN200", 2, 6.68e-3, 4.276e-5),
        ("IPE240", 2, 7.82e-3, 7.784e-5),
    ];
    for (profile, count, area_m2, inertia_m4) in published {
        let results = run(&with_sets("hrm", json!({"profile": profile, "profiles_per_set": count})));
        assert_near(derived(&results, "lining.steel_sets.area_m2"), area_m2, PRINTED);
        assert_near(derived(&results, "lining.steel_sets.inertia_m4"), inertia_m4, PRINTED);
    }
}

#[test]
fn every_product_agrees_with_its_name() {
    let named = |text: &str| -> f64 { text.trim_start_matches(char::is_alphabetic).parse().unwrap() };
    for profile in PROFILES {
        let (properties, size) = (profile.item.properties(), named(profile.key));
        match profile.item {
            Profile::IShape { height, .. } => assert_eq!(height, size),
            Profile::Trough { height_mm, .. } => {
                // A TH profile is named for its mass, to the kilogram a metre, and is nearly symmetric.
                assert_eq!((7850.0 * properties.area_m2).round(), size);
                assert!((1.0..1.06).contains(&(1000.0 * properties.height_m / height_mm)), "{}", profile.key);
            }
        }
        let gyration = (properties.inertia_m4 / properties.area_m2).sqrt() / properties.height_m;
        assert!((0.3..0.44).contains(&gyration), "{}", profile.key);
    }
    for mesh in MESHES {
        assert_near(1000.0 * bar_area_mm2(mesh.item.diameter_mm) / mesh.item.spacing_mm, named(mesh.key), PRINTED);
    }
    for girder in GIRDERS {
        let sizes = [girder.item.clear_height_mm, girder.item.pair_diameter_mm, girder.item.single_diameter_mm];
        assert_eq!(girder.key.split('-').map(named).collect::<Vec<_>>(), sizes);
    }
    for bolt in BOLTS {
        assert_eq!(named(bolt.key.rsplit('_').next().unwrap()), bolt.item.diameter_mm);
        assert!((380.0..660.0).contains(&(1000.0 * bolt.item.capacity_kn / bar_area_mm2(bolt.item.diameter_mm))));
    }
}

#[test]
fn a_listed_profile_acts_as_its_typed_values() {
    for (block, at) in [("ccm", "ccm.steel_sets.safety"), ("hrm", "hrm.steel_stress_mpa")] {
        let listed = run(&with_sets(block, json!({"profile": "HEB160"})));
        assert_near(number(&listed, at), number(&run(&only(block, json!({}))), at), 2e-3);
    }
}

#[test]
fn a_thin_web_governs_the_steel_stress() {
    let stations = json!([{"part": "arch", "fraction": 0.85}]);
    let results = run(&only("hrm", json!({"lining.steel_sets.shear_area_m2": 1e-5, "hrm.stations": stations})));
    let force_mn = |key: &str| number(&results, &format!("hrm.stations.0.{key}_kn_per_m")) / 1000.0;
    let axial_mpa = force_mn("axial") * 210_000.0 / (15_000.0 * 0.25 + 195_000.0 * 0.00543 / 1.2);
    let von_mises_mpa = (axial_mpa.powi(2) + 3.0 * (force_mn("shear") * 1.2 / 1e-5).powi(2)).sqrt();
    assert_near(number(&results, "hrm.stations.0.steel_stress_mpa"), von_mises_mpa, 1e-9);
    assert_eq!(results["verdict"]["status"], "fail");
}

#[test]
fn meshes_bars_and_girders_act_as_their_rows() {
    let section = |layer: Value| {
        let layer = changed(layer, json!({"thickness_m": 0.2, "fck_mpa": 30}));
        changed(plain_section(100.0, 20.0), json!({"lining.layers.0": layer, "lining.rebar.fyk_mpa": 500}))
    };
    let listed = section(json!({
        "bars": [{"depth_m": 0.03, "mesh": "Q335"}, {"depth_m": 0.17, "mesh": "by_size", "diameter_mm": 20, "spacing_mm": 250}],
        "lattice_girders": {"girder": "70-20-30", "spacing_m": 1.25, "cover_m": 0.04},
    }));
    let rows = [(0.03, 0.16 / 0.15), (0.17, 4.0), (0.055, 2.25 / 1.25), (0.15, 2.0 / 1.25)];
    let typed =
        section(json!({"bars": rows.map(|(depth_m, area)| json!({"depth_m": depth_m, "area_cm2_per_m": PI * area}))}));
    let at = "section.stages.0.utilisation";
    assert_near(number(&run(&listed), at), number(&run(&typed), at), 1e-6);
    let too_deep = changed(listed, json!({"lining.layers.0.lattice_girders.cover_m": 0.09}));
    assert_eq!(refusals(&too_deep)[0].path, "cases.0.lining.layers.0.lattice_girders.cover_m");
}

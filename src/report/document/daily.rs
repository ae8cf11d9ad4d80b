//! The daily report: every monitored section on one line, the worst first.

use super::figures::figure;
use super::options::Kind;
use super::title::title_block;
use crate::analyses::analysis::Progress;
use crate::analyses::monitoring::words::{BAND, watches_sinking};
use crate::format::clock;
use crate::format::document::Project;
use crate::format::starters::starters;
use crate::format::text::{NO_VALUE, exact, excerpt};
use crate::mechanics::monitoring::{Ahead, DAY_H, Light};
use crate::project::drive::{Day, DayLine, Drive, Section, day, deflection_lines};
use crate::tables::readings::some_of;
use crate::view::chart::Xy;
use crate::view::headline::{light_look, light_word};
use crate::view::html::{headings, note, signatures, signed, warnings};
use maud::{Markup, html};

const CHART_PX: Xy = (840.0, 190.0);
/// With more sections than this, two pages have no room for the chart.
const MOST_WITH_CHART: usize = 50;
/// A longer name would take a second line.
const LONGEST_NAME: usize = 24;

fn short(name: &str) -> String {
    let is_long = name.chars().count() > LONGEST_NAME;
    if is_long { excerpt(&name.chars().take(LONGEST_NAME - 1).chain(['…']).collect::<String>()) } else { name.into() }
}

fn tenths(value: Option<f64>) -> String {
    value.filter(|value| value.is_finite()).map_or(NO_VALUE.into(), |value| format!("{value:.1}"))
}

fn light(light: Option<Light>) -> Markup {
    signed(light.map(light_look), light.map_or("No light", light_word))
}

/// The day and the hour of its latest reading, or else its age.
fn read_at(section: &Section) -> String {
    match section.latest_time_h() {
        Some(time_h) => clock::words_of(time_h).chars().skip("2026-".len()).collect(),
        None => section.latest_age_h().map_or(NO_VALUE.into(), |age_h| format!("at\u{a0}{age_h:.0}\u{a0}h")),
    }
}

fn since_yesterday(line: &DayLine) -> String {
    match line.gain_mm {
        _ if line.is_new => "new".into(),
        Some(gain_mm) => format!("{:+.1}", (10.0 * gain_mm).round() / 10.0 + 0.0).replace('-', "−"),
        None => "not read".into(),
    }
}

fn ahead(ahead: Option<Ahead>) -> String {
    ahead.map_or(NO_VALUE.into(), |ahead| format!("{:.0} ({:.0})", ahead.movement_mm, ahead.range_mm[1]))
}

fn lines(caption: &str, lines: &[DayLine], has_forecasts: bool) -> Markup {
    let mut columns =
        vec!["Section", "Light", "Read", "Face, m", "Of", "Moved, mm", "Red at, mm", "Change, mm", "Rate, mm/day"];
    columns.extend(["In 7 days, mm", "In 30 days, mm"].into_iter().filter(|_| has_forecasts));
    html! {
        @if !lines.is_empty() {
            div class="r-wide" tabindex="0" {
                table {
                    caption { (caption) }
                    (headings(&columns))
                    @for line in lines {
                        @let red_mm = line.deciding.and_then(|(track, _)| track.levels).map(|levels| levels.red_mm);
                        tr {
                            th scope="row" { (short(&line.section.name)) }
                            td { (light(line.section.signal.light)) }
                            td { (read_at(line.section)) }
                            td { (line.section.face_distance_m().map_or(NO_VALUE.into(), |metres| format!("{metres:.0}"))) }
                            td { (line.deciding.map_or(NO_VALUE.into(), |(track, _)| short(&track.name))) }
                            td { (tenths(line.deciding.map(|(_, standing)| standing.movement_mm))) }
                            td { (red_mm.filter(|red_mm| red_mm.is_finite()).map_or(NO_VALUE.into(), exact)) }
                            td { (since_yesterday(line)) }
                            td { (tenths(line.rate_mm_per_day)) }
                            @if has_forecasts {
                                td { (ahead(line.forecast.as_ref().map(|forecast| forecast.in_7_days))) }
                                td { (ahead(line.forecast.as_ref().map(|forecast| forecast.in_30_days))) }
                            }
                        }
                    }
                }
            }
        }
    }
}

/// A sentence that names the active sections for which `applies` holds, if there are any.
fn naming(day: &Day, words: &str, applies: impl Fn(&DayLine) -> bool) -> Option<String> {
    let names: Vec<_> = day.active.iter().filter(|line| applies(line)).map(|line| short(&line.section.name)).collect();
    (!names.is_empty()).then(|| format!("{words}: {}.", some_of(names.into_iter())))
}

fn changes(day: &Day) -> Vec<String> {
    let turned = |light: Light| {
        move |line: &DayLine| {
            line.section.signal.light == Some(light) && line.light_before.unwrap_or(Light::Green) != light
        }
    };
    let sentences = [
        naming(day, "Turned red", turned(Light::Red)),
        naming(day, "Turned amber", turned(Light::Amber)),
        naming(day, "Back to green", turned(Light::Green)),
        naming(day, "New", |line| line.is_new),
        naming(day, "Still moving, but not read", |line| !line.is_new && line.gain_mm.is_none()),
    ];
    let has_turned = sentences[..3].iter().any(Option::is_some);
    (!has_turned).then(|| "No light has changed.".into()).into_iter().chain(sentences.into_iter().flatten()).collect()
}

fn doubts(project: &Project, drive: &Drive, day: &Day) -> Vec<String> {
    let reaches_red = |line: &DayLine| {
        let week_h = line.section.latest_age_h().unwrap_or(0.0) + 7.0 * DAY_H;
        line.section.signal.light < Some(Light::Red)
            && line.forecast.as_ref().is_some_and(|one| one.red_age_h <= week_h)
    };
    let mut doubts = vec![
        naming(day, "By the forecast, red within 7 days", reaches_red),
        naming(day, "Some readings or levels are refused, so the light may be worse", |line| {
            !line.section.watched.is_whole
        }),
        naming(day, "A reading is dated in the future", |line| line.section.watched.measured.present_h.is_finite()),
    ];
    let blind = drive.sections.iter().filter(|section| !watches_sinking(&section.watched.measured)).count();
    doubts.push(
        (blind > 0).then(|| format!("Sinking is not watched in {blind} of the sections: no settlement is read.")),
    );
    let mut designs = (0..project.cases().len()).map(|index| project.handed_on_by(index));
    let has_starters = designs.any(|case| starters(&case).iter().any(|at| at.starts_with("monitoring.")));
    doubts.push(has_starters.then(|| "Some trigger levels or survey errors are unconfirmed starter values.".into()));
    doubts.into_iter().flatten().collect()
}

/// The worse the light, the more people must have seen it. These roles are this program's, and a contract may differ.
fn signers(worst: Option<Light>) -> &'static [&'static str] {
    const ROLES: [&str; 4] = ["Surveyor", "Site engineer", "Designer", "Site manager"];
    match worst {
        Some(Light::Red) => &ROLES,
        Some(Light::Amber) => &ROLES[..3],
        Some(Light::Green) | None => &ROLES[..2],
    }
}

/// The day that it is of, as `2026-04-03`: that of the latest reading or, with no clock on the readings, the present.
pub(super) fn date(drive: &Drive, now_h: Option<f64>) -> String {
    drive.latest_time_h().or(now_h).map(clock::date_of).unwrap_or_default()
}

/// `now_h` is the time at which it is written, in hours since 1970.
pub(super) fn daily(project: &Project, drive: &Drive, now_h: Option<f64>, progress: Progress) -> Markup {
    let day = day(drive, progress);
    let count = |light: Option<Light>| drive.sections.iter().filter(|section| section.signal.light == light).count();
    let [red, amber, green, unlit] = [Some(Light::Red), Some(Light::Amber), Some(Light::Green), None].map(count);
    let worst = drive.sections.iter().filter_map(|section| section.signal.light).max();
    let leader =
        day.active.first().map(|line| line.section).filter(|section| section.signal.light > Some(Light::Green));
    let old_days = drive.latest_time_h().zip(now_h).map_or(0.0, |(read_h, now_h)| ((now_h - read_h) / DAY_H).floor());
    let followed = drive.choices().into_iter().next();
    let has_chart = drive.placed().count() > 1 && drive.sections.len() <= MOST_WITH_CHART;
    html! {
        article class="paper r-daily" {
            (title_block(Kind::Daily, project.title().map(excerpt).as_deref()))
            h2 { "Readings of " (date(drive, now_h)) }
            p class="r-verdict" {
                (light(worst.filter(|worst| *worst > Light::Green || unlit == 0))) " "
                span {
                    (red) " red, " (amber) " amber and " (green) " green"
                    @if unlit > 0 { ", and " (unlit) " with no light" } ". "
                    @if let Some(section) = leader { "The worst is “" (section.name) "”. " (section.signal.sentence) }
                }
            }
            p {
                (drive.face().map_or("No reading gives the position of the face.".into(), |face| face.sentence()))
                @if let Some(read_h) = drive.latest_time_h() { " The latest reading is of " (clock::words_of(read_h)) "." }
                @if let Some(now_h) = now_h { " Written on " (clock::date_of(now_h)) "." }
                @if old_days >= 2.0 { " " b class="fail" { "Nothing has been read for " (old_days) " days." } }
            }
            p { b { "Since yesterday. " } (changes(&day).join(" ")) }
            (warnings(&doubts(project, drive, &day)))
            @if let Some(followed) = followed.filter(|_| has_chart) { (figure(&deflection_lines(drive, &followed), CHART_PX)) }
            (lines("Active sections, the worst first", &day.active, true))
            (lines("Sections at rest: green, and within survey noise for 7 days", &day.at_rest, false))
            (note(&format!(
                "“Of” is the target or segment that is nearest to a red level. “Change” is its movement since the last \
                 reading of an earlier day. The rate is the section's fastest. A forecast has the upper edge of its band in brackets. {BAND} Forces and β are in the calculation report."
            )))
            (signatures(signers(worst)))
        }
    }
}

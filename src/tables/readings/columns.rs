//! Which columns make one reading, and in which units.

use super::interview::{Interview, Stop, Topic};
use super::roles::{answer_for, ask_roles, changes, has, is_ours, read_columns};
use super::vocabulary::{AGE_UNITS, Heading, LENGTH_UNITS, Role};
use super::wording::{Choice, name_key, quoted, some_quoted};
use crate::tables::grid::Grid;
use crate::tables::numbers::{is_blank, split_unit};

/// A column that is read.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub index: usize,
    pub role: Role,
    /// To metres or hours; NaN until its unit is known.
    pub factor: f64,
    pub is_change: bool,
    /// It has one of our own headings, and so our signs.
    pub is_ours: bool,
    /// Its heading may mean something else.
    pub is_vague: bool,
    /// Every one of its cells has a unit of its own.
    has_own_units: bool,
}

/// The columns that make one reading, in the order of their roles.
#[derive(Clone, Debug)]
pub(super) struct Group {
    /// In a wide table. A long one has a column of names.
    pub name: String,
    pub columns: Vec<Column>,
}

/// The columns of a table, sorted by what they are for.
#[derive(Default)]
pub(super) struct Layout {
    /// Those that say where and when.
    pub others: Vec<Column>,
    pub groups: Vec<Group>,
    /// The names of changing columns that could hold readings, but are not read.
    pub passed_over: Vec<String>,
}

impl Group {
    fn roles(&self) -> Vec<Role> {
        self.columns.iter().map(|column| column.role).collect()
    }
}

impl Layout {
    /// The columns with a role that says where or when.
    pub fn all(&self, role: Role) -> impl Iterator<Item = &Column> {
        self.others.iter().filter(move |column| column.role == role)
    }

    /// The first of [`Layout::all`].
    pub fn one(&self, role: Role) -> Option<&Column> {
        self.all(role).next()
    }

    /// The columns whose cells name a section: those for its name, or else that of its chainage.
    pub fn naming_sections(&self) -> impl Iterator<Item = &Column> {
        self.all(if self.one(Role::Section).is_some() { Role::Section } else { Role::Chainage })
    }

    /// The columns of every group.
    pub fn measured(&self) -> impl Iterator<Item = &Column> {
        self.groups.iter().flat_map(|group| &group.columns)
    }

    fn add_to_group(&mut self, name: String, column: Column) {
        // Each direction of a target is read by itself, since any of them may have gaps.
        let goes_with = |role: Role| role == column.role || !role.is_movement() && !column.role.is_movement();
        let is_own = |group: &&mut Group| goes_with(group.columns[0].role) && name_key(&group.name) == name_key(&name);
        match self.groups.iter_mut().find(is_own) {
            Some(group) => {
                let place = group.columns.partition_point(|other| other.role <= column.role);
                group.columns.insert(place, column);
            }
            None => self.groups.push(Group { name, columns: vec![column] }),
        }
    }
}

fn refusal(cause: String) -> Stop {
    Stop { cause, open: Some(Topic::Column.into()) }
}

/// Refuses two columns with one role. They must come in the order of their roles.
fn check_roles_differ<'a>(columns: impl Iterator<Item = &'a Column>, names: &[String]) -> Result<(), Stop> {
    let columns: Vec<_> = columns.collect();
    let Some([one, other]) = columns.windows(2).find(|pair| pair[0].role == pair[1].role) else { return Ok(()) };
    let both = format!("{} and {}", quoted(&names[one.index]), quoted(&names[other.index]));
    Err(refusal(format!("The columns {both} both hold the {}. Read only one.", one.role.word())))
}

/// Refuses a group that is no whole reading, or not of the same kind as the first group.
fn check_group(group: &Group, first: &Group, names: &[String]) -> Result<(), Stop> {
    let roles = group.roles();
    let is_whole = if first.columns[0].role.is_coordinate() {
        roles.len() > 1 && roles == first.roles()
    } else {
        matches!(roles[..], [Role::Rise, Role::Span] | [Role::Span] | [Role::Convergence]) || roles[0].is_movement()
    };
    let listed = some_quoted(group.columns.iter().map(|column| &names[column.index]));
    if !is_whole {
        let needs = "A reading is a rise and a span, a tape length, a convergence, or two or three coordinates";
        return Err(refusal(format!("{needs}. That does not fit {listed}.")));
    } else if group.columns.iter().any(|column| column.is_change != group.columns[0].is_change) {
        return Err(refusal(format!(
            "Of {listed}, only some hold changes. Give changes in all of these columns, or in none."
        )));
    }
    Ok(())
}

fn check(layout: &Layout, names: &[String]) -> Result<(), Stop> {
    for group in &layout.groups {
        check_roles_differ(group.columns.iter(), names)?;
    }
    let single = layout.others.iter().filter(|column| !matches!(column.role, Role::Section | Role::Sprayed));
    check_roles_differ(single, names)?;
    if layout.groups.is_empty() {
        return Err(refusal("No column holds a span, a convergence, a settlement or coordinates.".into()));
    } else if layout.one(Role::Age).or(layout.one(Role::Date)).is_none() {
        return Err(refusal("No column holds an age or a date.".into()));
    }
    let first = layout.groups.iter().find(|group| group.columns[0].role.is_coordinate()).unwrap_or(&layout.groups[0]);
    layout.groups.iter().try_for_each(|group| check_group(group, first, names))
}

/// One answer gives the unit of all those columns that have none.
fn ask_unit<'a>(
    topic: Topic,
    label: &str,
    units: &[Choice<f64>],
    columns: impl Iterator<Item = &'a mut Column>,
    names: &[String],
    interview: &mut Interview,
) -> Result<(), Stop> {
    let open: Vec<_> = columns.filter(|column| column.factor.is_nan() && !column.has_own_units).collect();
    if open.is_empty() {
        return Ok(());
    }
    let cause = format!("No unit is given for {}.", some_quoted(open.iter().map(|column| &names[column.index])));
    let factor = interview.choose(topic, label, units, Err(cause))?;
    for column in open {
        column.factor = factor;
    }
    Ok(())
}

/// Asks for the units that the headings leave out.
fn set_units(layout: &mut Layout, names: &[String], interview: &mut Interview) -> Result<(), Stop> {
    let lengths = layout.groups.iter_mut().flat_map(|group| &mut group.columns);
    let length_unit = ask_unit(Topic::Unit, "Unit of length", &LENGTH_UNITS, lengths, names, interview);
    let ages = layout.others.iter_mut().filter(|column| column.role == Role::Age);
    let age_unit = ask_unit(Topic::AgeUnit, "Unit of age", &AGE_UNITS, ages, names, interview);
    length_unit.and(age_unit)?;
    for face in layout.others.iter_mut().filter(|column| column.role == Role::Face && column.factor.is_nan()) {
        face.factor = 1.0;
        if !face.has_own_units {
            interview.note(format!("{} has no unit, and is taken in metres.", quoted(&names[face.index])));
        }
    }
    Ok(())
}

/// Puts the measured columns into groups by the names in or over their headings.
fn arrange(grid: &Grid, headings: Vec<Heading>) -> Layout {
    let is_length = |heading: &&Heading| heading.role.is_measured() && !heading.role.is_movement();
    let measured: Vec<_> = headings.iter().filter(is_length).cloned().collect();
    // "Rise H" and "Span D" are of one segment.
    let is_one_segment = measured.len() == 2 && has(&measured, Role::Rise) && measured[0].name != measured[1].name;
    let is_wide = !has(&headings, Role::Name) && !is_one_segment;
    // A column of names may be that of the tape lines alone.
    let are_targets_wide = !has(&headings, Role::Name) || !measured.is_empty();

    // The measured columns sort as one role, so that their groups keep the order of the table.
    let mut in_order: Vec<_> = headings.into_iter().enumerate().collect();
    in_order.sort_by_key(|(_, heading)| if heading.role.is_measured() { Role::Rise } else { heading.role });
    let mut layout = Layout::default();
    for (index, Heading { role, name, is_change, is_vague, unit_m, unit_h, .. }) in in_order {
        let unit = if role == Role::Age { unit_h } else { unit_m };
        let factor = unit.unwrap_or(f64::NAN);
        let mut values = grid.filled_cells(index).filter(|cell| !is_blank(cell)).peekable();
        let has_own_units = values.peek().is_some() && values.all(|cell| !split_unit(cell).1.is_empty());
        let is_ours = is_ours(&grid.headings[index]);
        let column = Column { index, role, factor, is_change, is_ours, is_vague, has_own_units };
        if role.is_measured() {
            let is_wide = if role.is_movement() { are_targets_wide } else { is_wide };
            layout.add_to_group(if is_wide { name } else { String::new() }, column);
        } else if role != Role::Unread {
            layout.others.push(column);
        }
    }
    layout
}

/// Settles the role and the unit of every column.
pub(super) fn layout(grid: &Grid, interview: &mut Interview) -> Result<Layout, Stop> {
    let headings = ask_roles(grid, interview)?;
    let names = grid.column_names();
    let is_unread = |index: &usize| headings[*index].role == Role::Unread && grid.filled_cells(*index).next().is_some();
    let unread: Vec<_> = (0..headings.len()).filter(is_unread).collect();
    if !unread.is_empty() {
        interview.note(format!("Columns not read: {}.", some_quoted(unread.iter().map(|index| &names[*index]))));
    }
    let mut layout = arrange(grid, headings);
    // These could hold readings, and the user has not ruled them out.
    let claims = read_columns(grid, interview.wants_targets);
    let is_open = |index: &usize| changes(grid, *index) && answer_for(grid, interview, *index).is_none();
    for index in unread.into_iter().filter(|index| claims[*index].role.is_measured()).filter(is_open) {
        layout.passed_over.push(names[index].clone());
    }
    check(&layout, &names)?;
    set_units(&mut layout, &names, interview)?;
    Ok(layout)
}

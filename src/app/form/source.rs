//! What the dialogs that bring in a table share: its source, its first rows, and the lists that ask about it.

use crate::browser;
use crate::state::{Query, Remote};
use crate::widgets::progress::Progress;
use intrados::format::text::excerpt;
use intrados::jobs::messages::ReadTable;
use intrados::tables::readings::TableFile;
use intrados::tables::{DecimalMark, Grid, MAX_BYTES, Row};
use intrados::view::table::Table;
use leptos::prelude::*;

/// How many rows of a table are shown before it is imported.
pub const PREVIEW_ROWS: usize = 4;

/// A table that was pasted or opened.
#[derive(Clone, Copy, Default)]
pub struct Source {
    files: RwSignal<Vec<TableFile>>,
    pasted: RwSignal<String>,
    file_name: RwSignal<String>,
    /// Of a workbook; `None` for its first.
    pub sheet: RwSignal<Option<String>>,
    /// Goes up with each new table, but not while one is corrected below its first line.
    pub edition: RwSignal<u32>,
}

impl Source {
    /// The table, once there is one.
    pub fn bytes(self) -> Option<Vec<u8>> {
        self.files()?.into_iter().next().map(|file| file.bytes)
    }

    /// The same, where there may be several.
    pub fn files(self) -> Option<Vec<TableFile>> {
        Some(self.files.get()).filter(|files| files.iter().any(|file| !file.bytes.is_empty()))
    }

    /// Has the worker read it into a grid.
    pub fn read_in_worker(self) -> Query<Grid> {
        Query::new(move || Some(ReadTable { bytes: self.bytes()?, sheet: self.sheet.get() }))
    }

    fn set(self, files: Vec<TableFile>, pasted: String, file_name: String) {
        let Some(before) = self.pasted.try_get_untracked() else { return };
        if pasted.is_empty() || before.lines().next() != pasted.lines().next() {
            *self.edition.write() += 1;
        }
        self.files.set(files);
        self.pasted.set(pasted);
        self.file_name.set(file_name);
    }

    /// Only for a workbook with several tables.
    pub fn sheet_question(self, grid: &Grid) -> Option<AnyView> {
        let names = Some(grid.sheets.clone()).filter(|names| names.len() > 1)?;
        let shown = names.iter().position(|name| self.sheet.read_untracked().as_ref() == Some(name)).or(Some(0));
        let choose = move |index: Option<usize>| self.sheet.set(index.map(|index| names[index].clone()));
        let list = question("Sheet", "Choose…", grid.sheets.clone(), shown, choose);
        Some(view! { <div class="questions">{list}</div> }.into_any())
    }

    /// Forgets the table.
    pub fn clear(self) {
        self.set(Vec::new(), String::new(), String::new());
    }
}

/// `remote` reads the table.
#[component]
pub fn SourcePicker(source: Source, remote: Remote, #[prop(optional)] takes_several: bool) -> impl IntoView {
    let picker = NodeRef::<leptos::html::Input>::new();
    let paste = move |event| {
        let text = event_target_value(&event);
        source.set(vec![TableFile { name: String::new(), bytes: text.clone().into_bytes() }], text, String::new());
    };
    let picked = move |_| {
        let picked = picker.get_untracked().map(|picker| browser::take_files(&picker)).unwrap_or_default();
        let Some(first) = picked.first().map(|first| excerpt(&first.name())) else { return };
        leptos::task::spawn_local(async move {
            let (mut files, mut room) = (Vec::new(), MAX_BYTES + 1);
            for file in picked {
                let bytes = browser::read_file(&file, room).await.unwrap_or_default();
                room -= bytes.len().min(room);
                files.push(TableFile { name: file.name(), bytes });
            }
            let words = match &files[..] {
                [only] if only.bytes.is_empty() => format!("{first} is empty, or could not be read."),
                [_] => first,
                several => format!("{} files", several.len()),
            };
            source.set(files, String::new(), words);
        });
    };
    view! {
        <textarea rows="3" wrap="off" aria-label="Pasted table" prop:value=source.pasted on:input=paste />
        <div class="actions">
            <button type="button" on:click=move |_| picker.get_untracked().map_or((), |picker| picker.click())>
                "Open a file"
            </button>
            <input type="file" multiple=takes_several hidden node_ref=picker on:change=picked />
            <span>{source.file_name}</span>
        </div>
        <Progress remotes=vec![remote] />
        {move || remote.error().map(|error| view! { <p class="message fail" role="alert">{error}</p> })}
    }
}

/// A list whose first entry, `unset`, stands for no choice.
pub fn question(
    label: &str,
    unset: &'static str,
    options: Vec<String>,
    chosen: Option<usize>,
    choose: impl Fn(Option<usize>) + 'static,
) -> AnyView {
    let choose: Box<dyn Fn(Option<usize>)> = Box::new(choose);
    list(label.into(), unset, options, chosen, choose)
}

/// Apart from [`question`], so that the page holds its code only once.
fn list(
    label: String,
    unset: &'static str,
    options: Vec<String>,
    chosen: Option<usize>,
    choose: Box<dyn Fn(Option<usize>)>,
) -> AnyView {
    let option =
        |(index, name): (usize, String)| view! { <option value=index selected=chosen == Some(index)>{name}</option> };
    let words = label.clone();
    view! {
        <label>
            <span>{words}</span>
            <select aria-label=label on:change=move |event| choose(event_target_value(&event).parse().ok())>
                <option value="">{unset}</option>
                {options.into_iter().enumerate().map(option).collect_view()}
            </select>
        </label>
    }
    .into_any()
}

/// Asks whether the decimal mark is a point or a comma.
pub fn mark_question(chosen: Option<DecimalMark>, choose: impl Fn(Option<DecimalMark>) + 'static) -> AnyView {
    let marks = [DecimalMark::Point, DecimalMark::Comma];
    let names = vec!["Point: 1.5".into(), "Comma: 1,5".into()];
    let chosen = marks.iter().position(|mark| Some(*mark) == chosen);
    question("Decimal mark", "Choose…", names, chosen, move |index| choose(index.map(|index| marks[index])))
}

/// The first rows, before any conversion.
pub fn as_given(grid: &Grid) -> Table {
    let row = |row: &Row| {
        let cells = (0..grid.headings.len()).map(|column| excerpt(row.cell(column)));
        [row.line.to_string()].into_iter().chain(cells).collect()
    };
    let columns = ["Line".to_string()].into_iter().chain(grid.column_names()).collect();
    Table { title: "As given".into(), columns, rows: grid.rows.iter().take(PREVIEW_ROWS).map(row).collect() }
}

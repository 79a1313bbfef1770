//! What the user hands over: one file, several, or a folder.

use js_sys::{Array, Function, JsString, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    DataTransfer, File, FileList, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry,
};

/// A handle: the worker reads the bytes itself, and the page never holds them.
#[derive(Clone, PartialEq)]
pub struct Given {
    pub path: String,
    pub file: File,
}

/// All that a model is read from.
#[derive(Clone, Default)]
pub struct Sources {
    pub files: Vec<Given>,
    /// The user's choice, in place of detection.
    pub encoding: Option<String>,
    /// The files of the user's EXPRESS schema.
    pub schemas: Vec<Given>,
}

impl Sources {
    /// That of the first file.
    pub fn name(&self) -> String {
        self.files.first().or(self.schemas.first()).map(Given::name).unwrap_or_default()
    }
}

pub fn without_folder(path: &str) -> String {
    path.rsplit('/').next().unwrap_or(path).to_owned()
}

impl Given {
    pub fn name(&self) -> String {
        without_folder(&self.path)
    }

    /// macOS spells "й" in file names as two characters, and references spell it as one.
    pub fn new(path: &str, file: File) -> Self {
        Self { path: JsString::from(path.trim_start_matches('/')).normalize("NFC").into(), file }
    }

    /// Each as `[path, file]`.
    pub fn all_to_js(all: &[Self]) -> Array {
        all.iter().map(|given| Array::of2(&given.path.as_str().into(), &given.file)).collect()
    }

    pub fn all_from_js(pairs: &Array) -> Vec<Self> {
        let given = |pair: Array| {
            Self::new(&pair.get(0).as_string().unwrap_or_default(), pair.get(1).unchecked_into())
        };
        pairs.iter().map(JsCast::unchecked_into).map(given).collect()
    }
}

pub fn picked(files: &FileList) -> Vec<Given> {
    let given = |file: File| {
        let in_folder = Reflect::get(&file, &"webkitRelativePath".into())
            .ok()
            .and_then(|path| path.as_string());
        Given::new(&in_folder.filter(|path| !path.is_empty()).unwrap_or_else(|| file.name()), file)
    };
    (0..files.length()).filter_map(|index| files.get(index)).map(given).collect()
}

/// The entries must be taken during the event; only walking the folders may wait.
pub fn dropped(data: &DataTransfer) -> impl Future<Output = Vec<Given>> + use<> {
    let items = data.items();
    let entries: Vec<FileSystemEntry> = (0..items.length())
        .filter_map(|index| items.get(index)?.webkit_get_as_entry().ok()?)
        .collect();
    let plain = data.files().as_ref().map(picked).unwrap_or_default();
    async move {
        if entries.iter().any(FileSystemEntry::is_directory) { walk(entries).await } else { plain }
    }
}

async fn walk(mut pending: Vec<FileSystemEntry>) -> Vec<Given> {
    let mut found = Vec::new();
    while let Some(entry) = pending.pop() {
        if entry.is_file() {
            let file = call(|done, failed| {
                entry
                    .unchecked_ref::<FileSystemFileEntry>()
                    .file_with_callback_and_callback(done, failed)
            });
            found.extend(
                file.await.map(|file| Given::new(&entry.full_path(), file.unchecked_into())),
            );
            continue;
        }
        // A folder gives its entries in batches, and then an empty one.
        let reader = entry.unchecked_ref::<FileSystemDirectoryEntry>().create_reader();
        let next_batch = || {
            call(|done, failed| _ = reader.read_entries_with_callback_and_callback(done, failed))
        };
        while let Some(batch) = next_batch()
            .await
            .map(Array::unchecked_from_js)
            .filter(|batch: &Array| batch.length() > 0)
        {
            pending.extend(batch.iter().map(JsCast::unchecked_into));
        }
    }
    found.sort_by(|a, b| a.path.cmp(&b.path));
    found
}

/// Awaits an API that takes a callback for success and one for failure.
async fn call(start: impl Fn(&Function, &Function)) -> Option<JsValue> {
    JsFuture::from(Promise::new(&mut |done, failed| start(&done, &failed))).await.ok()
}

//! Collects the files that the user picks or drops: one, several, or a folder.

use js_sys::{Array, Function, Promise, Reflect};
use steplens_base::order::Order;
use steplens_web_protocol::files::InputFile;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    DataTransfer, File, FileList, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry,
    Response,
};

pub fn picked(files: &FileList) -> Vec<InputFile> {
    let input_file = |file: File| {
        let in_folder = Reflect::get(&file, &"webkitRelativePath".into())
            .ok()
            .and_then(|path| path.as_string());
        let path = in_folder.filter(|path| !path.is_empty()).unwrap_or_else(|| file.name());
        InputFile::new(&path, file)
    };
    in_order((0..files.length()).filter_map(|index| files.get(index)).map(input_file).collect())
}

/// A link names a file of an assembly by its index, which must not depend on how the files came.
fn in_order(mut files: Vec<InputFile>) -> Vec<InputFile> {
    files.order_by(|a, b| a.path.cmp(&b.path));
    files
}

/// The dropped files. Their entries must be taken during the event; only walking folders may wait.
pub fn dropped(data: &DataTransfer) -> impl Future<Output = Vec<InputFile>> + use<> {
    let items = data.items();
    let entries: Vec<FileSystemEntry> = (0..items.length())
        .filter_map(|index| items.get(index)?.webkit_get_as_entry().ok()?)
        .collect();
    let plain = data.files().as_ref().map(picked).unwrap_or_default();
    async move {
        if entries.iter().any(FileSystemEntry::is_directory) {
            walk_folders(entries).await
        } else {
            plain
        }
    }
}

async fn walk_folders(mut pending: Vec<FileSystemEntry>) -> Vec<InputFile> {
    let mut found = Vec::new();
    while let Some(entry) = pending.pop() {
        if entry.is_file() {
            let file = await_callback(|done, failed| {
                entry
                    .unchecked_ref::<FileSystemFileEntry>()
                    .file_with_callback_and_callback(done, failed)
            });
            found.extend(
                file.await.map(|file| InputFile::new(&entry.full_path(), file.unchecked_into())),
            );
            continue;
        }
        // A folder gives its entries in batches, and then an empty one.
        let reader = entry.unchecked_ref::<FileSystemDirectoryEntry>().create_reader();
        let next_batch = || {
            await_callback(|done, failed| {
                _ = reader.read_entries_with_callback_and_callback(done, failed)
            })
        };
        while let Some(batch) = next_batch()
            .await
            .map(Array::unchecked_from_js)
            .filter(|batch: &Array| batch.length() > 0)
        {
            pending.extend(batch.iter().map(JsCast::unchecked_into));
        }
    }
    in_order(found)
}

/// Awaits an API that takes a callback for success and one for failure.
async fn await_callback(start: impl Fn(&Function, &Function)) -> Option<JsValue> {
    JsFuture::from(Promise::new(&mut |done, failed| start(&done, &failed))).await.ok()
}

/// The browser's own copies of the files. It refuses to read a file that has changed on the disk
/// since it was picked, and editing, comparing and exporting all read it again.
pub async fn copied(files: &[InputFile]) -> Option<Vec<InputFile>> {
    let mut copies = Vec::new();
    for InputFile { path, handle } in files {
        // A stream is copied piece by piece, and so does not hold the page up.
        let response = Response::new_with_opt_readable_stream(Some(&handle.stream())).ok()?;
        let blob = JsFuture::from(response.blob().ok()?).await.ok()?;
        let handle = File::new_with_blob_sequence(&Array::of1(&blob), &handle.name()).ok()?;
        copies.push(InputFile { path: path.clone(), handle });
    }
    Some(copies)
}

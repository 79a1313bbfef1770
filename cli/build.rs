//! Finds the built viewer for `view` and `report`. It needs wasm tools, so the command builds without it too.

use std::{env, path::PathBuf};

fn main() {
    println!("cargo::rustc-check-cfg=cfg(has_viewer)");
    println!("cargo::rerun-if-env-changed=STEPLENS_SITE");
    let dist = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("../dist");
    let given = env::var_os("STEPLENS_SITE").map(PathBuf::from);
    // Watching a path that is not there would rebuild the command every time. So `dist` is in git.
    let watched = given.as_ref().unwrap_or(&dist);
    if watched.exists() {
        println!("cargo::rerun-if-changed={}", watched.display());
    }

    let site = given.clone().unwrap_or_else(|| dist.join("site"));
    if site.is_absolute() && site.join("checker.js").is_file() {
        println!("cargo::rustc-cfg=has_viewer");
        println!("cargo::rustc-env=SITE={}", site.display());
    } else if given.is_some() {
        println!("cargo::error=STEPLENS_SITE must be the absolute path of a built dist/site");
    }
}

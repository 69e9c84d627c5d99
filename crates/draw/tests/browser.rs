//! Needs Chromium or Chrome on `PATH`. Without one the test is skipped, unless `CI` is set.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use cosetta_draw::{Deduction, Page, Round};
use cosetta_word::{Letter, Word};

use crate::dihedral;

/// Presses buttons and keys, and after each records what a user would see.
const DRIVER: &str = r##"<script>
const seen = [];
for (const action of ["", "#next", "#next", "#next", "ArrowRight", "#next-round", "#previous",
                      "#previous-round", "PageDown", "#next"]) {
  if (action.startsWith("#")) document.querySelector(action).click();
  else document.dispatchEvent(new KeyboardEvent("keydown", { key: action }));
  const styles = all(".edge > :first-child").map((line) => getComputedStyle(line));
  const coloured = styles.filter((style) => style.stroke !== "rgb(200, 200, 200)").length;
  const thick = styles.filter((style) => style.strokeWidth !== "2px").length;
  const captions = all("#steps li").filter((item) => item.checkVisibility());
  seen.push(`${coloured} ${thick} ${captions.map((item) => item.textContent.slice(0, 16))}`);
}
document.title = seen.join("|");
</script>"##;

fn browser() -> Option<PathBuf> {
    let names = ["chromium", "chromium-browser", "google-chrome"];
    let path = env::var_os("PATH")?;
    env::split_paths(&path)
        .flat_map(|folder| names.map(|name| folder.join(name)))
        .find(|file| file.is_file())
}

fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout.trim_ascii() == b"0")
}

#[test]
fn the_page_steps_through_a_colouring() {
    let Some(browser) = browser() else {
        assert!(env::var_os("CI").is_none(), "Chromium is not on PATH");
        return eprintln!("skipped: Chromium is not on PATH");
    };
    // The vertices are 1, a, a^-1, b, ab and a^-1 b, so the tree has five of the twelve edges.
    let picture = dihedral(3, ["a", "<b>"], 6);
    let (a, b) = (Letter::generator(0), Letter::generator(1));
    let back_edges = (0..3).map(|start| Deduction::new((start + 3, b), 1, start)).collect();
    let rounds = [
        Round::relator(Word::generator(0).pow(3), "a^3".into(), vec![Deduction::new((1, a), 0, 0)]),
        Round::relator(Word::generator(1).pow(2), "<b>^2".into(), back_edges),
    ];
    let html = Page::new("S3").colouring(&picture, &rounds).html();
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("page.html");
    fs::write(&file, html.replace("</body>", &format!("{DRIVER}</body>"))).unwrap();

    let output = Command::new(browser)
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update", "--dump-dom"])
        // Chromium refuses to start its sandbox as root.
        .args(is_root().then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
        .arg(&file)
        .output()
        .unwrap();
    let dom = String::from_utf8_lossy(&output.stdout);
    let title = dom.split_once("<title>").and_then(|(_, rest)| rest.split_once("</title>"));
    let (title, _) = title.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)));
    let expected = [
        "0 0 No edge is colou",
        "5 0 The spanning tre",
        "5 3 New relator: a^3",
        "6 3 The loop of a^3",
        "6 2 New relator: &lt;b&gt;",
        "9 2 The loop of &lt;b&gt;^",
        "8 2 The loop of &lt;b&gt;^",
        "6 3 The loop of a^3",
        "9 2 The loop of &lt;b&gt;^",
        "9 2 The loop of &lt;b&gt;^",
    ];
    assert_eq!(title.split('|').map(str::trim).collect::<Vec<_>>(), expected);
}

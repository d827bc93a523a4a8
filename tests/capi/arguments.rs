//! The command line, which `cargo test` writes for Rust's own test harness.

use crate::report::Missing;

/// The options of that harness whose value may be the next argument.
const TAKE_A_VALUE: [&str; 7] =
    ["--color", "--format", "--logfile", "--shuffle-seed", "--skip", "--test-threads", "-Z"];

#[derive(Default)]
pub struct Arguments {
    /// A case runs if its name contains one of these, or if there are none.
    pub filters: Vec<String>,
    /// Cases whose names contain one of these are left out.
    pub skips: Vec<String>,
    /// How many cases of a program run at once.
    pub jobs: Option<String>,
    pub list: bool,
    pub only_ignored: bool,
}

impl Arguments {
    pub fn parse(mut words: impl Iterator<Item = String>) -> Self {
        let mut parsed = Self::default();
        while let Some(word) = words.next() {
            let (name, value) = match word.split_once('=') {
                Some((name, value)) => (name, Some(value.to_owned())),
                None if TAKE_A_VALUE.contains(&word.as_str()) => (word.as_str(), words.next()),
                None => (word.as_str(), None),
            };
            match name {
                "--skip" => parsed.skips.extend(value),
                "--test-threads" => parsed.jobs = value,
                "--list" => parsed.list = true,
                "--ignored" => parsed.only_ignored = true,
                _ if name.starts_with('-') => {}
                _ => parsed.filters.push(word),
            }
        }
        parsed
    }

    pub fn selects(&self, case: &str) -> bool {
        let in_name = |part: &String| case.contains(part);
        (self.filters.is_empty() || self.filters.iter().any(in_name))
            && !self.skips.iter().any(in_name)
    }

    /// A filter that starts with the name of one of `all` folders spares building the others.
    pub fn may_select(&self, folder: &str, all: &[String]) -> bool {
        self.filters.is_empty()
            || self.filters.iter().any(|filter| match filter.split_once('/') {
                Some((start, _)) if all.iter().any(|known| known == start) => start == folder,
                _ => true,
            })
    }
}

pub fn values_of_options_are_not_filters() -> Result<(), Missing> {
    let line = "--test-threads 1 fog --skip linear --nocapture --color=never blend";
    let parsed = Arguments::parse(line.split(' ').map(String::from));
    assert_eq!(parsed.filters, ["fog", "blend"]);
    assert_eq!(parsed.jobs.as_deref(), Some("1"));
    assert!(parsed.selects("fog/exp") && !parsed.selects("fog/linear") && !parsed.selects("etc1"));
    Ok(())
}

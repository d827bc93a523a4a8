//! One line for each case, and the totals.

/// Why a case in Rust cannot run: the packages to install.
pub struct Missing(pub &'static str);

#[derive(Default)]
pub struct Report {
    passed: usize,
    skipped: usize,
    failures: Vec<String>,
}

impl Report {
    /// Prints and counts a line that starts with `ok`, `skip` or `FAIL`.
    pub fn record(&mut self, line: String) {
        println!("{line}");
        match line.split(' ').next() {
            Some("ok") => self.passed += 1,
            Some("skip") => self.skipped += 1,
            Some("FAIL") => self.failures.push(line),
            _ => {}
        }
    }

    /// A missing package is a skip, but under CI a failure.
    pub fn record_missing(&mut self, name: &str, Missing(packages): Missing) {
        let on_ci = std::env::var_os("CI").is_some_and(|value| !value.is_empty());
        let outcome = if on_ci { "FAIL" } else { "skip" };
        self.record(format!("{outcome}  {name}: install {packages} to run this"));
    }

    /// Repeats the failures, prints the totals, and returns whether nothing failed.
    pub fn finish(self) -> bool {
        let Self { passed, skipped, failures } = self;
        println!();
        failures.iter().for_each(|failure| println!("{failure}"));
        println!("{passed} passed, {} failed, {skipped} skipped", failures.len());
        failures.is_empty()
    }
}

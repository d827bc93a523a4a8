//! Tests the C interface: builds each folder of `capi_tests/` against `include/` and the library
//! under test and runs it, then checks the headers and the exports.
//!
//! `cargo test --test capi -- PART...` runs the cases whose names contain any `PART`.
//! `docs/testing.md` has the rest.

#![forbid(unsafe_code)]

mod arguments;
mod exports;
mod headers;
mod programs;
mod report;
mod reruns;

use std::io::{BufRead, BufReader};
use std::process::{ExitCode, Stdio};

use arguments::Arguments;
use programs::Programs;
use report::{Missing, Report};
use reruns::{RERUNS, Run};

/// It fails by panicking. Rust's own harness has no way for a case to say that it was skipped.
type RustCase = fn(&Programs) -> Result<(), Missing>;

const RUST_CASES: &[(&str, RustCase)] = &[
    ("exports/every_gl_function_is_named_by_a_case", exports::every_gl_function_is_named),
    ("headers/committed_headers_are_fresh", |_| headers::committed_headers_are_fresh()),
    ("headers/each_stands_alone_in_c", |_| headers::each_stands_alone_in_c()),
    ("headers/each_stands_alone_in_cpp", |_| headers::each_stands_alone_in_cpp()),
    ("headers/everything_declared_agrees_with_khronos", |_| headers::agree_with_khronos()),
    ("headers/nothing_of_khronos_is_missing", |_| headers::nothing_of_khronos_is_missing()),
    ("self/values_of_options_are_not_filters", |_| arguments::values_of_options_are_not_filters()),
];

struct Runner {
    arguments: Arguments,
    programs: Programs,
    report: Report,
    /// The name of every case that has been found, whether it was selected or not.
    found: Vec<String>,
}

impl Runner {
    /// Notes that a case exists, and returns whether to run it.
    fn consider(&mut self, name: &str) -> bool {
        self.found.push(name.into());
        let selected = self.arguments.selects(name);
        if selected && self.arguments.list {
            println!("{name}: test");
        }
        selected && !self.arguments.list
    }

    fn run_folder(&mut self, folder: &str) {
        if !self.programs.build(folder) {
            return self.report.record(format!("FAIL  {folder} does not build"));
        }
        let mut cases = self.programs.cases(folder);
        cases.retain(|name| self.consider(name));
        let plain = Run { folder, label: "", variables: &[], except: &[] };
        for run in [&plain].into_iter().chain(RERUNS).filter(|run| run.folder == folder) {
            if cases.iter().any(|name| !run.except.iter().any(|part| name.contains(part))) {
                self.run_program(run);
            }
        }
    }

    fn run_program(&mut self, run: &Run) {
        let Self { arguments, programs, report, .. } = self;
        let label = if run.label.is_empty() { String::new() } else { format!(" [{}]", run.label) };
        if run.needs_mesa() && !programs.has_mesa() {
            let missing = Missing("libegl-mesa0 and libgl1-mesa-dri");
            return report.record_missing(&format!("{}{label}", run.folder), missing);
        }
        let skips = arguments.skips.iter().map(String::as_str).chain(run.except.iter().copied());
        let mut program = programs
            .command(run.folder)
            .envs(run.variables.iter().copied())
            .args(skips.map(|part| format!("--except={part}")))
            .args(arguments.jobs.iter().map(|jobs| format!("--jobs={jobs}")))
            .args(&arguments.filters)
            .stdout(Stdio::piped())
            .spawn()
            .expect("a program that has just been built starts");
        let output = BufReader::new(program.stdout.take().expect("the output is piped"));
        let mut has_totals = false;
        for line in output.split(b'\n').map_while(Result::ok) {
            let line = String::from_utf8_lossy(&line);
            match line.chars().next() {
                Some('0'..='9') => has_totals = true,
                Some(' ') => println!("{line}"),
                _ => report.record(format!("{line}{label}")),
            }
        }
        let status = program.wait().expect("the program was started");
        if !has_totals {
            report.record(format!("FAIL  {}{label} ended early: {status}", run.folder));
        }
    }

    fn run_rust_case(&mut self, name: &str, case: RustCase) {
        if self.consider(name) {
            match std::panic::catch_unwind(|| case(&self.programs)) {
                Ok(Ok(())) => self.report.record(format!("ok    {name}")),
                Ok(Err(missing)) => self.report.record_missing(name, missing),
                Err(_) => self.report.record(format!("FAIL  {name}")),
            }
        }
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse(std::env::args().skip(1));
    if arguments.only_ignored {
        return ExitCode::SUCCESS;
    }
    let programs = Programs::new();
    let folders = programs.folders();
    let groups = [&folders[..], &["exports".into(), "headers".into()]].concat();
    let mut runner = Runner { arguments, programs, report: Report::default(), found: Vec::new() };
    for folder in &folders {
        if runner.arguments.may_select(folder, &groups) {
            runner.run_folder(folder);
        }
    }
    RUST_CASES.iter().for_each(|&(name, case)| runner.run_rust_case(name, case));

    let Runner { arguments, mut report, found, .. } = runner;
    for filter in &arguments.filters {
        if !found.iter().any(|name| name.contains(filter)) {
            report.record(format!("FAIL  no case has {filter:?} in its name"));
        }
    }
    if arguments.list || report.finish() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

//! `gilog check`.

use std::io;

use super::arguments::{Check, CheckFormat};
use super::fix::Fix;
use super::output::{output_file, remark, require_no_input, write_file};
use super::settings::configured_policy;
use super::{Console, Error};
use crate::audit;
use crate::config::Config;
use crate::finding::{Finding, Severity};
use crate::policy::{Baseline, Judged, Policy};
use crate::program::HandlerSet;
use crate::report::{self, MOST_SARIF_RESULTS, Repository, Summary};
use crate::typing::{Report, Typist};
use crate::wording::count;
use crate::workspace::{Teardown, Workspace, timed, with_workspace};

pub fn run(check: &Check, console: &Console) -> Result<bool, Error> {
    check.output.iter().chain(&check.write_baseline).try_for_each(|path| require_no_input(path))?;
    let mut config = check.program.config()?;
    let (mut inputs, policy) = (check.program.inputs_over(&config)?, policy(check, &mut config)?);
    inputs.handlers.skips_bodies |= check.decls_only;
    let all_jdk_types = check.all_jdk_types || config.all_jdk_types;
    let options = audit::Options { all_jdk_types, with_bodies: !check.decls_only && inputs.facts.is_none() };
    let fix = Fix { inputs: &inputs, policy: &policy, options, console };
    if check.diff {
        fix.print_diff(output_file(check.output.as_deref()))?;
    } else if check.fix {
        fix.write_sources()?;
    }
    with_workspace(&inputs, &console.progress, Teardown::Skip, |workspace| {
        let audit::Audit { findings, bodies_not_checked } = audit::audit(workspace, options, &console.progress);
        workspace.require_readable_classes()?;
        let mut judged = timed("apply levels", || policy.judge(findings, workspace.sources, options.with_bodies));
        console.progress.finish();
        if let Some(path) = &check.write_baseline {
            workspace.require_all_decided()?;
            let baseline = Baseline::new(path, &judged.findings, workspace.sources, options.with_bodies);
            write_file(path, |out| baseline.write(out))?;
            judged = baseline.subtract_from(judged, workspace.sources, options.with_bodies);
            remark(&format!("recorded {} in {}", count(judged.baselined, "finding"), path.display()));
        }
        let sets = &workspace.program.handlers.sets;
        let total = |of: fn(&HandlerSet) -> usize| sets.iter().map(|entry| of(&entry.1)).reduce(|sum, more| sum + more);
        let summary = Summary {
            files: workspace.sources.files().len(),
            types: workspace.program.source_classes().len() + workspace.program.audited_compiled_classes().len(),
            implementations: workspace.program.implementations.len(),
            handlers: total(|set| set.handlers.len()),
            handlers_skipped: total(|set| set.skipped.len()),
            bodies: workspace.bodies,
            bodies_not_checked,
            library: workspace.library.clone(),
            allowed: judged.allowed,
            baselined: judged.baselined,
            stale: judged.stale.iter().map(|entry| entry.count).sum(),
            main_type: (!check.decls_only && is_clean(&judged.findings)).then(|| main_type(workspace)).flatten(),
            repairable: judged.findings.iter().filter(|it| !check.fix && it.is_repairable(workspace.sources)).count(),
        };
        timed("report", || print_report(check, &config, workspace, &judged.findings, &summary, console))?;
        warn_of_omissions(check.format, &judged);
        warn_of_hidden_handlers(workspace);
        workspace.require_all_decided()?;
        Ok(is_clean(&judged.findings))
    })?
}

fn policy(check: &Check, config: &mut Config) -> Result<Policy, Error> {
    let is_baseline_used = !check.no_baseline && check.write_baseline.is_none();
    config.baseline = check.baseline.clone().or(config.baseline.take()).filter(|_| is_baseline_used);
    config.levels = config.levels.overruled_by(&check.levels.0);
    config.deny_dependencies |= check.deny_dependencies;
    configured_policy(config)
}

fn print_report(
    check: &Check,
    config: &Config,
    workspace: &Workspace<'_>,
    findings: &[Finding],
    summary: &Summary,
    console: &Console,
) -> Result<(), Error> {
    let sources = workspace.sources;
    let repository = || Repository::new(sources, config.folder.as_deref());
    let file = output_file(check.output.as_deref());
    let colour = if file.is_some() { console.is_colour_forced } else { console.colour };
    let write = |out: &mut dyn io::Write| match check.format {
        CheckFormat::Text => report::write_text(out, findings, summary, sources, colour),
        CheckFormat::Short => report::write_short(out, findings, sources),
        CheckFormat::Json => report::write_json(out, findings, summary, sources),
        CheckFormat::Github => report::write_github(out, findings, &repository()),
        CheckFormat::Gitlab => report::write_gitlab(out, findings, &repository()),
        CheckFormat::Sarif => report::write_sarif(out, findings, &repository()),
    };
    // A diff has taken the report's place.
    if !check.diff {
        console.print_to(file, write)?;
    }
    if file.is_some() || check.diff {
        // As in `console::warn`, there is nowhere to report a failure.
        let _ = report::write_summary_text(&mut io::stderr().lock(), findings, summary);
    }
    Ok(())
}

fn warn_of_omissions(format: CheckFormat, judged: &Judged) {
    for entry in &judged.stale {
        remark(&format!("warning: stale baseline entry: {entry}"));
    }
    if !judged.stale.is_empty() {
        remark("help: once no finding is new, `--write-baseline` drops the stale entries");
    }
    if format == CheckFormat::Sarif && judged.findings.len() > MOST_SARIF_RESULTS {
        remark(&format!("warning: the report lists only {MOST_SARIF_RESULTS} findings, which is GitHub's limit"));
    }
}

pub fn warn_of_hidden_handlers(workspace: &Workspace<'_>) {
    crate::handlers::caveats(workspace.tables).iter().for_each(|line| remark(&format!("warning: {line}")));
}

fn main_type(workspace: &Workspace<'_>) -> Option<String> {
    let class = workspace.program.main_expression()?.class()?;
    Some(workspace.program.show(Typist::new(workspace.tables).main_type(class, &mut Report::default())?))
}

pub fn is_clean(findings: &[Finding]) -> bool {
    findings.iter().all(|finding| finding.severity != Severity::Error)
}

//! The question behind `cosetta investigate`.

use std::time::Duration;

use cosetta_draw::{Graph, Kind, Page, Picture};
use cosetta_investigate::{Finding, Investigation, Topic, Verdict, investigate_permutations};
use cosetta_notation::write_group;
use cosetta_perm::Perm;
use cosetta_word::Alphabet;

use super::draw::{DrawOptions, cayley_ball, draw, orbit_graph};
use crate::action::matrix_action;
use crate::{Control, Error, Group, Limits};

/// The budget of an investigation whose [`Control`] sets no time limit.
pub const INVESTIGATION_TIME: Duration = Duration::from_secs(30);

/// What the group is like. `report` is called with each finding as it is proved. A limit is no
/// error: it ends up in the verdict.
pub fn investigate(
    group: &Group,
    control: &Control,
    mut report: impl FnMut(&Finding),
) -> Result<Investigation, Error> {
    let time = control.remaining_time().unwrap_or(INVESTIGATION_TIME);
    let control = &control.child(Limits::default().with_time(time));
    Ok(match group {
        Group::Presentation(presentation) => {
            cosetta_investigate::investigate(presentation, control, report)
        }
        Group::Permutations(names, generators) => {
            investigate_permutations(names, generators, control, report)
        }
        Group::Matrices(names, matrices) => match matrix_action(names, matrices, control) {
            Ok(Ok(generators)) => investigate_permutations(names, &generators, control, report),
            Ok(Err(witness)) => {
                report(&witness);
                Investigation::from_verdict(Verdict::Infinite(witness))
            }
            Err(stop) => Investigation::from_verdict(Verdict::Undecided(stop)),
        },
        _ => return Err(Error::Invalid("this kind of group is not supported".into())),
    })
}

/// One offline HTML file with the findings, their commands and some pictures. Pictures that do
/// not fit in the budget are left out.
pub fn investigation_page(
    group: &Group,
    investigation: &Investigation,
    control: &Control,
) -> String {
    let mut page = Page::new("What is this group like?");
    page.code(&write_group(group)).heading("Answer").paragraph(&match investigation.verdict() {
        Verdict::Finite(order) => format!("The group is finite, of order {order}."),
        Verdict::Infinite(_) => "The group is infinite.".into(),
        Verdict::Undecided(stop) => format!("Undecided: {stop}."),
        _ => "Undecided.".into(),
    });
    let section_of = |finding: &Finding| match finding.topic() {
        Topic::Order | Topic::Infinite => "Proof",
        Topic::RuledOut => "How far the search went",
        _ => "Findings",
    };
    for section in ["Proof", "Findings", "How far the search went"] {
        let findings =
            investigation.findings().iter().filter(|finding| section_of(finding) == section);
        for (position, finding) in findings.enumerate() {
            if position == 0 {
                page.heading(section);
            }
            page.paragraph(finding.text());
            if let Some(recheck) = finding.recheck() {
                page.code(&recheck.to_string());
            }
        }
    }
    for (title, picture) in pictures(group, investigation, control) {
        page.heading(&title).figure(&picture);
    }
    page.html()
}

fn pictures(
    group: &Group,
    investigation: &Investigation,
    control: &Control,
) -> Vec<(String, Picture)> {
    const MOST_ACTIONS: usize = 3;
    let (names, options) = (group.alphabet(), DrawOptions::default().decide_order(false));
    let lay_out = |graph: Graph| Picture::new(graph, control).ok();
    let cayley = match investigation.permutations() {
        Some(generators) => {
            cayley_ball(names, generators, options.max_vertices, control).ok().and_then(lay_out)
        }
        None => draw(group, &options, control).ok(),
    };
    let mut pictures: Vec<_> =
        cayley.map(|picture| ("The Cayley graph".into(), picture)).into_iter().collect();
    // The last points of a faithful action are its longest orbit.
    let faithful = investigation.permutations().and_then(|generators| {
        Some((
            generators,
            generators.iter().filter_map(|perm| perm.moved_points().next_back()).max()?,
        ))
    });
    let others = investigation.actions().iter().take(MOST_ACTIONS).map(|action| (&action[..], 0));
    let on_orbit = |names: &Alphabet, (action, point): (&[Perm], u32)| {
        lay_out(
            orbit_graph(Kind::Schreier, names, action, vec![point], options.max_vertices, control)
                .ok()?,
        )
    };
    for picture in faithful.into_iter().chain(others).filter_map(|action| on_orbit(names, action)) {
        pictures.push(("An action on the cosets of a subgroup".into(), picture));
    }
    pictures
}

//! Lays a graph of claims out as trees of rows, in which each claim is spelled out once.

use std::collections::VecDeque;

use crate::explain::{Claim, Line};

/// A subproof that would be indented further continues as a tree of its own.
const DEEPEST_INDENT: usize = 12;

pub struct Outline<'a> {
    /// The goal's first. Each is in reading order, and starts with its root.
    pub trees: Vec<Vec<Row<'a>>>,
    /// By claim; those that some row refers to have one.
    pub numbers: Vec<Option<usize>>,
    /// How many claims lie below the depth asked for.
    pub hidden: usize,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub content: Content<'a>,
    pub indent: usize,
    /// No sibling follows.
    pub is_last: bool,
    /// How many premises lead from the goal to this row's claim.
    pub depth: usize,
}

#[derive(Clone, Copy)]
pub enum Content<'a> {
    /// With its only line, if that shares the row.
    Claim(usize, Option<&'a Line>),
    Line(&'a Line),
    Reference(usize, Reference),
    /// Stands for the premises that are too deep.
    Fold,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reference {
    Shared,
    /// To a claim that this row is itself part of.
    Cycle,
    /// To the root of a later tree.
    Continued,
}

impl Reference {
    /// What stands before the claim's number.
    pub fn words(self) -> &'static str {
        match self {
            Reference::Shared => "see",
            Reference::Cycle => "a cycle, back to",
            Reference::Continued => "continued at",
        }
    }
}

/// By claim, the fewest premises that lead to it from the goal; none if that is more than `limit`.
pub fn depths(claims: &[Claim], limit: Option<usize>) -> Vec<Option<usize>> {
    let mut depths = vec![None; claims.len()];
    let mut queue: VecDeque<_> = claims.first().map(|_| (0, 0)).into_iter().collect();
    while let Some((claim, depth)) = queue.pop_front() {
        if depths[claim].is_none() && limit.is_none_or(|limit| depth <= limit) {
            depths[claim] = Some(depth);
            queue.extend(claims[claim].lines.iter().flat_map(|line| &line.premises).map(|&next| (next, depth + 1)));
        }
    }
    depths
}

impl<'a> Outline<'a> {
    pub fn new(claims: &'a [Claim], limit: Option<usize>) -> Outline<'a> {
        let mut walk = Walk {
            claims,
            least_depths: limit.map(|_| depths(claims, limit)),
            states: vec![State::Unseen; claims.len()],
            trees: Vec::new(),
            tasks: Vec::new(),
        };
        if !claims.is_empty() {
            walk.start_tree(0, 0);
        }
        while let Some(task) = walk.tasks.pop() {
            match task {
                Task::Premise(claim, slot) => walk.premise(claim, slot),
                Task::Line(line, slot) => {
                    walk.put(Content::Line(line), slot);
                    walk.schedule_premises(line, slot);
                }
                Task::Fold(slot) => walk.put(Content::Fold, slot),
                Task::Close(claim) => walk.states[claim] = State::Closed,
            }
        }
        let hidden = walk.least_depths.iter().flatten().filter(|depth| depth.is_none()).count();
        Outline { numbers: numbers(&walk.trees, claims.len()), trees: walk.trees, hidden }
    }
}

/// Numbers rise down the page.
fn numbers(trees: &[Vec<Row<'_>>], claims: usize) -> Vec<Option<usize>> {
    let mut is_referred_to = vec![false; claims];
    for row in trees.iter().flatten() {
        if let Content::Reference(claim, _) = row.content {
            is_referred_to[claim] = true;
        }
    }
    let mut numbers = vec![None; claims];
    let mut unused = 1..;
    for row in trees.iter().flatten() {
        if let Content::Claim(claim, _) = row.content
            && is_referred_to[claim]
        {
            numbers[claim] = unused.next();
        }
    }
    numbers
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unseen,
    Open,
    Closed,
}

/// Where a row goes.
#[derive(Clone, Copy)]
struct Slot {
    tree: usize,
    indent: usize,
    is_last: bool,
    depth: usize,
}

enum Task<'a> {
    Premise(usize, Slot),
    Line(&'a Line, Slot),
    Fold(Slot),
    Close(usize),
}

struct Walk<'a> {
    claims: &'a [Claim],
    /// Present under a limit. A claim is then spelled out where it is nearest the goal, so as not to fold it early.
    least_depths: Option<Vec<Option<usize>>>,
    states: Vec<State>,
    trees: Vec<Vec<Row<'a>>>,
    tasks: Vec<Task<'a>>,
}

impl<'a> Walk<'a> {
    fn put(&mut self, content: Content<'a>, Slot { tree, indent, is_last, depth }: Slot) {
        self.trees[tree].push(Row { content, indent, is_last, depth });
    }

    fn start_tree(&mut self, claim: usize, depth: usize) {
        self.trees.push(Vec::new());
        self.spell_out(claim, Slot { tree: self.trees.len() - 1, indent: 0, is_last: true, depth });
    }

    fn premise(&mut self, claim: usize, slot: Slot) {
        let is_nearest = self.least_depths.as_ref().is_none_or(|depths| depths[claim] == Some(slot.depth));
        let has_premises = || self.claims[claim].lines.iter().any(|line| !line.premises.is_empty());
        match self.states[claim] {
            State::Open => self.put(Content::Reference(claim, Reference::Cycle), slot),
            State::Unseen if is_nearest && slot.indent >= DEEPEST_INDENT && has_premises() => {
                self.put(Content::Reference(claim, Reference::Continued), slot);
                self.start_tree(claim, slot.depth);
            }
            State::Unseen if is_nearest => self.spell_out(claim, slot),
            _ => self.put(Content::Reference(claim, Reference::Shared), slot),
        }
    }

    fn spell_out(&mut self, claim: usize, slot: Slot) {
        self.states[claim] = State::Open;
        self.tasks.push(Task::Close(claim));
        match self.claims[claim].lines.as_slice() {
            [line] if claim != 0 => {
                self.put(Content::Claim(claim, Some(line)), slot);
                self.schedule_premises(line, slot);
            }
            lines => {
                self.put(Content::Claim(claim, None), slot);
                for (from_end, line) in lines.iter().rev().enumerate() {
                    self.tasks.push(Task::Line(line, Slot { indent: slot.indent + 1, is_last: from_end == 0, ..slot }));
                }
            }
        }
    }

    fn schedule_premises(&mut self, line: &Line, parent: Slot) {
        let mut slot = Slot { indent: parent.indent + 1, depth: parent.depth + 1, is_last: true, ..parent };
        let is_shown = |claim: usize| self.least_depths.as_ref().is_none_or(|depths| depths[claim].is_some());
        if !line.premises.iter().all(|&claim| is_shown(claim)) {
            self.tasks.push(Task::Fold(slot));
            slot.is_last = false;
        }
        for &claim in line.premises.iter().rev().filter(|&&claim| is_shown(claim)) {
            self.tasks.push(Task::Premise(claim, slot));
            slot.is_last = false;
        }
    }
}

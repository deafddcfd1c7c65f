//! The route of `auto` for problems that no recursion settles.

use crate::Problem;
use crate::search::Search;

pub(crate) fn run(_problem: &Problem, _search: &mut Search) {}

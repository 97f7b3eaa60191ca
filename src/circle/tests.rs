//! The constructions against slow, literal versions of them.

use num_integer::Integer;

use super::*;

/// Walks each cycle of the step, from the first position not yet visited.
fn algorithm_a(circle: &[usize], step: usize) -> Vec<Vec<usize>> {
    let mut is_visited = vec![false; circle.len()];
    let mut cycles = Vec::new();
    while let Some(mut at) = is_visited.iter().position(|visited| !visited) {
        let mut cycle = Vec::new();
        while !std::mem::replace(&mut is_visited[at], true) {
            cycle.push(circle[at]);
            at = (at + step) % circle.len();
        }
        cycles.push(cycle);
    }
    cycles
}

fn cycles_by_hand(size: usize, wanted: usize, step: usize) -> Vec<Vec<usize>> {
    if step == 1 {
        let mut objects = 1..=size;
        let length = |group| size / wanted + usize::from(group < size % wanted);
        return (0..wanted).map(|group| objects.by_ref().take(length(group)).collect()).collect();
    }
    let all = (wanted..)
        .find(|&all| if step >= wanted { step.is_multiple_of(all) } else { all.is_multiple_of(step) })
        .unwrap();
    let is_padded =
        |&total: &usize| if step >= wanted { total.gcd(&step) == all } else { total.is_multiple_of(all) };
    let total = (size + (all - wanted) * size.div_ceil(wanted)..).find(is_padded).unwrap();
    let cycles = algorithm_a(&Vec::from_iter(1..=total), step);
    if step >= wanted {
        cycles
    } else {
        cycles.iter().flat_map(|cycle| algorithm_a(cycle, all / step)).collect()
    }
}

fn non_removal_by_hand(size: usize, wanted: usize, step: usize) -> Vec<Vec<usize>> {
    let mut groups = cycles_by_hand(size, wanted, step);
    groups.iter_mut().for_each(|group| group.retain(|&object| object <= size));
    let emptiest = |groups: &[Vec<usize>]| (0..wanted).min_by_key(|&group| groups[group].len()).unwrap();
    for object in groups.split_off(wanted).concat() {
        let to = emptiest(&groups);
        groups[to].push(object);
    }
    loop {
        let (from, to) =
            ((0..wanted).rev().max_by_key(|&group| groups[group].len()).unwrap(), emptiest(&groups));
        if groups[from].len() <= groups[to].len() + 1 {
            return groups;
        }
        let object = groups[from].pop().unwrap();
        groups[to].push(object);
    }
}

fn removal_by_hand(size: usize, wanted: usize, step: usize) -> Vec<Vec<usize>> {
    let room = size.div_ceil(wanted);
    let mut circle: Vec<usize> = (1..=room * wanted).collect();
    let (mut groups, mut dummies) = (vec![Vec::new(); wanted], 0);
    while !circle.is_empty() {
        let skipped = (step - 1) % circle.len();
        circle.rotate_left(skipped);
        let mut homeless = Some(circle.remove(0));
        if let Some(dummy) = homeless.filter(|&position| position > size) {
            homeless = if groups[dummies].len() == room { groups[dummies].pop() } else { None };
            groups[dummies].push(dummy);
            dummies += 1;
        }
        if let Some(object) = homeless {
            groups.iter_mut().find(|group| group.len() < room).unwrap().push(object);
        }
    }
    groups
}

fn real_and_sorted(mut groups: Vec<Vec<usize>>, size: usize) -> Vec<Vec<usize>> {
    for group in &mut groups {
        group.retain(|&object| object <= size);
        group.sort_unstable();
    }
    groups.retain(|group| !group.is_empty());
    groups
}

fn every_task(largest: usize) -> impl Iterator<Item = (usize, usize, usize)> {
    (1..=largest).flat_map(|size| {
        (1..=size).flat_map(move |groups| (1..=2 * size).map(move |step| (size, groups, step)))
    })
}

fn assert_balanced(partition: &Partition, size: usize, groups: usize) {
    let mut objects = partition.groups().concat();
    objects.sort_unstable();
    assert!(objects.into_iter().eq(1..=size), "{partition:?}");
    assert_eq!(partition.groups().len(), groups);
    let is_fair = |group: &Vec<usize>| (size / groups..=size.div_ceil(groups)).contains(&group.len());
    assert!(partition.groups().iter().all(is_fair), "{partition:?}");
}

#[test]
fn both_methods_are_balanced_and_follow_the_constructions() {
    for (size, groups, step) in every_task(40) {
        let removal = (Method::Removal, removal_by_hand(size, groups, step));
        for (method, by_hand) in [removal, (Method::NonRemoval, non_removal_by_hand(size, groups, step))] {
            let partition = Partition::new(size, groups, step as u64, method).unwrap();
            assert_balanced(&partition, size, groups);
            assert_eq!(partition.groups(), real_and_sorted(by_hand, size), "{:?}", partition.task);
        }
    }
}

#[test]
fn traces_walk_the_padded_circle_and_end_in_the_partition() {
    for (size, groups, step) in every_task(20) {
        for method in [Method::Removal, Method::NonRemoval] {
            let partition = Partition::new(size, groups, step as u64, method).unwrap();
            let trace = partition.trace().unwrap();
            let mut positions = trace.padded_groups.concat();
            positions.sort_unstable();
            assert!(positions.into_iter().eq(1..=trace.visits.len()));
            assert!(trace.swaps.iter().all(|swap| swap.object <= size && swap.dummy > size));
            assert_eq!(partition.groups(), real_and_sorted(trace.padded_groups, size));
            if method == Method::NonRemoval {
                let visited: Vec<usize> = trace.visits.iter().map(|visit| visit.position).collect();
                assert_eq!(visited, cycles_by_hand(size, groups, step).concat());
            }
        }
    }
}

#[test]
fn any_step_gives_a_partition() {
    for step in [1_000_000_007, 1 << 63, 18_446_744_073_709_551_557, u64::MAX] {
        for method in [Method::Removal, Method::NonRemoval] {
            assert_balanced(&Partition::new(1000, 7, step, method).unwrap(), 1000, 7);
        }
    }
}

#[test]
fn a_search_finds_exactly_the_steps_that_give_the_runs() {
    for (size, remove, step) in every_task(7) {
        let runs = Circle::new(size, step as u64, remove).unwrap().runs();
        let mut expected = Vec::new();
        for step in 1..=40 {
            let circles = (0..=size).map(|remove| Circle::new(size, step, remove).unwrap());
            expected.extend(circles.filter(|circle| circle.runs() == runs).map(|circle| Step {
                step,
                remove: circle.removed().len(),
                first: circle.fates()[0],
            }));
        }
        expected.sort_by_key(|found| (found.step, found.first));
        assert_eq!(Steps::search(&runs, 40).unwrap().found(), expected);
    }
}

#[test]
fn steps_repeat_with_their_period() {
    let steps = Steps::search(&[2, 4, 2], 1680).unwrap();
    assert_eq!(steps.period(), Some(840));
    let (first, second) = steps.found().split_at(steps.found().len() / 2);
    assert!(first.iter().map(|found| Step { step: found.step + 840, ..*found }).eq(second.iter().copied()));
    assert_eq!(Steps::search(&[2, 4, 2], 839).unwrap().period(), None);
}

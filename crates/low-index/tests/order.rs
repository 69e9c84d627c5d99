//! The listing is the same whatever the threads, the bound, the limits and the shards.

use std::ops::ControlFlow;
use std::time::Duration;

use cosetta_control::{Control, Limits, Stop};
use cosetta_low_index::{End, Search, Shard, ShardError};

use crate::support::{collect, group, listing};

fn on_threads<T: Send>(threads: usize, job: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(job)
}

#[test]
fn a_listing_is_sorted_and_extends_those_for_smaller_bounds() {
    let modular = group(2, &["aa", "bbb"]);
    let whole = on_threads(3, || listing(&Search::new(&modular, 22)));
    assert_eq!(whole.len(), 61_207);
    assert!(whole.is_sorted_by(|earlier, later| earlier < later));
    for bound in [1, 9, 15, 16] {
        let split = whole.partition_point(|class| class.index() <= bound);
        assert_eq!(listing(&Search::new(&modular, bound)), whole[..split]);
        let next = whole[split..].iter().take_while(|class| class.index() <= 18).cloned();
        assert_eq!(
            listing(&Search::new(&modular, 18).with_min_index(bound + 1)),
            Vec::from_iter(next)
        );
    }
}

#[test]
fn a_work_limit_cuts_at_the_same_class_on_any_threads() {
    let free = group(2, &[]);
    for nodes in [0, 500, 20_000, 100_000] {
        let search = Search::new(&free, 30).with_work_limit(nodes);
        let (classes, summary) = on_threads(1, || collect(&search));
        assert_eq!((summary.end(), summary.nodes()), (&End::WorkLimit, nodes));
        assert_eq!(on_threads(5, || collect(&search)), (classes, summary));
    }
}

#[test]
fn an_endless_search_streams_in_little_memory_and_can_be_stopped() {
    let free = group(3, &[]);
    let control = Control::new(Limits::default().with_memory(32 << 20));
    let mut seen = 0;
    let summary = on_threads(2, || {
        Search::new(&free, 30).visit(&control, |_| {
            seen += 1;
            if seen < 600_000 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })
    });
    assert_eq!((summary.end(), seen), (&End::Visitor, 600_000));
    assert_eq!(summary.classes_by_index(), [1, 7, 41, 604, 13_753, 504_243]);

    let spent = Control::new(Limits::default().with_time(Duration::ZERO));
    assert_eq!(Search::new(&free, 30).count(&spent).end(), &End::Stopped(Stop::Time));
}

#[test]
fn shards_divide_the_listing() {
    let (modular, figure_eight) = (group(2, &["aa", "bbb"]), group(2, &["aaabABBAb"]));
    let (cyclic, free) = (group(1, &["aaaaaaa"]), group(2, &[]));
    let searches = [
        Search::new(&modular, 18),
        Search::new(&figure_eight, 10),
        Search::new(&cyclic, 9),
        Search::new(&free, 24).with_normal_only(true),
    ];
    for search in searches {
        for total in [1, 3] {
            let shards = (1..=total).map(|number| {
                collect(&search.clone().with_shard(Shard::new(number, total).unwrap()))
            });
            let (parts, summaries): (Vec<_>, Vec<_>) = shards.unzip();
            assert!(parts.iter().all(|part| part.is_sorted()));
            assert!(summaries.iter().all(|summary| summary.division() == summaries[0].division()));
            let mut merged = parts.concat();
            merged.sort();
            assert_eq!(merged, listing(&search));
        }
    }
}

#[test]
fn a_set_of_shards_must_be_one_whole_division() {
    let shards =
        |texts: &[&str]| texts.iter().map(|text| text.parse().unwrap()).collect::<Vec<Shard>>();
    let fault = |texts| Shard::require_all(&shards(texts)).unwrap_err().to_string();
    assert_eq!(Shard::require_all(&shards(&["2/2", "1/2"])), Ok(()));
    assert_eq!(fault(&["2/3"]), "missing shards: 1/3, 3/3");
    assert_eq!(fault(&["1/2", "1/2"]), "shard 1/2 is repeated");
    assert!(fault(&["1/2", "2/3"]).contains("different divisions"));
    for bad in ["0/2", "3/2", "1", "1/0", "a/b", "1/100000"] {
        assert_eq!(bad.parse::<Shard>(), Err(ShardError::Malformed), "{bad}");
    }
}

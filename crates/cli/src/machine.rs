//! How much memory this process can count on: the least of what the machine has free, what its
//! control groups leave, and its resource limits.

use std::fs;
use std::path::Path;

/// Assumed where the system does not say.
const FALLBACK: u64 = 4 << 30;

/// The budget: what was asked for, or else a share of the room that leaves a margin for what
/// algorithms do not count. No request passes a limit that would get the process killed.
pub(crate) fn memory_limit(asked: Option<u64>) -> u64 {
    let enforced = cgroup_room().into_iter().chain(resource_limit()).min();
    match asked {
        Some(bytes) => enforced.map_or(bytes, |room| bytes.min(room / 10 * 9)),
        None => free_memory().into_iter().chain(enforced).min().unwrap_or(FALLBACK) / 10 * 6,
    }
}

/// The first number after `label` on the line that starts with it.
fn field(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

fn free_memory() -> Option<u64> {
    Some(field(&fs::read_to_string("/proc/meminfo").ok()?, "MemAvailable:")? * 1024)
}

fn resource_limit() -> Option<u64> {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    ["Max address space", "Max data size"].iter().filter_map(|label| field(&limits, label)).min()
}

fn cgroup_room() -> Option<u64> {
    let membership = fs::read_to_string("/proc/self/cgroup").ok()?;
    let limit_of = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (mount, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let read = |group: &Path| fs::read_to_string(Path::new(mount).join(group).join(file)).ok();
        Path::new(group.trim_start_matches('/'))
            .ancestors()
            .filter_map(|group| field(&read(group)?, ""))
            .min()
    };
    membership.lines().filter_map(limit_of).min()
}

#[cfg(test)]
mod tests {
    use super::field;

    #[test]
    fn unlimited_is_no_number() {
        let limits =
            "Max data size  unlimited  unlimited  bytes\nMax address space  1024  2048  bytes\n";
        assert_eq!(field(limits, "Max address space"), Some(1024));
        assert_eq!(field(limits, "Max data size"), None);
        assert_eq!(field("max\n", ""), None);
    }
}

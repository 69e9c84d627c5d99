//! Families of groups whose orders are known by formula.

use dashu_int::UBig;

/// A group in plain notation, and its order.
pub(super) struct Member {
    pub input: String,
    pub order: UBig,
}

pub(super) struct Family {
    pub command: &'static str,
    pub name: &'static str,
    /// The values of the parameter in the name.
    pub parameters: &'static [usize],
    pub member: fn(usize) -> Member,
}

/// Those of one command are together, and share its plots.
pub(super) const FAMILIES: [Family; 7] = [
    Family {
        command: "cosets",
        name: "Coxeter A(n)",
        parameters: &[5, 6, 7, 8, 9],
        member: coxeter_a,
    },
    Family {
        command: "cosets",
        name: "Coxeter B(n)",
        parameters: &[4, 5, 6, 7, 8],
        member: coxeter_b,
    },
    Family {
        command: "cosets",
        name: "dihedral 2n",
        parameters: &[500, 5_000, 50_000, 500_000, 5_000_000],
        member: dihedral_presentation,
    },
    Family {
        command: "present",
        name: "PSL(2,p)",
        parameters: &[7, 17, 31, 61, 127, 251, 503, 1009],
        member: projective_line,
    },
    Family {
        command: "present",
        name: "Sym(n)",
        parameters: &[5, 6, 7, 8, 10, 12, 14, 16],
        member: symmetric,
    },
    Family {
        command: "present",
        name: "Coxeter B(n)",
        parameters: &[4, 5, 6, 8, 10, 12],
        member: signed_permutations,
    },
    Family {
        command: "present",
        name: "dihedral 2n",
        parameters: &[100, 300, 1_000, 3_000, 10_000, 30_000],
        member: polygon,
    },
];

fn factorial(n: usize) -> UBig {
    (1..=n).map(UBig::from).product()
}

/// The Coxeter group of a path, whose first edge has its own label.
fn coxeter_path(rank: usize, first_label: usize) -> String {
    let names: Vec<_> = (1..=rank).map(|node| format!("s{node}")).collect();
    let mut relators: Vec<_> = names.iter().map(|name| format!("{name}^2")).collect();
    for (first, second) in (1..=rank).flat_map(|j| (1..j).map(move |i| (i, j))) {
        let label = match (first, second - first) {
            (1, 1) => first_label,
            (_, 1) => 3,
            _ => 2,
        };
        relators.push(format!("(s{first}*s{second})^{label}"));
    }
    format!("<{} | {}>", names.join(","), relators.join(", "))
}

fn coxeter_a(n: usize) -> Member {
    Member { input: coxeter_path(n, 3), order: factorial(n + 1) }
}

fn coxeter_b(n: usize) -> Member {
    Member { input: coxeter_path(n, 4), order: factorial(n) << n }
}

fn dihedral_presentation(n: usize) -> Member {
    Member { input: format!("<a,b | a^{n}, b^2, (a*b)^2>"), order: UBig::from(2 * n) }
}

/// The line that names the permutation of `0..degree` with these images.
fn permutation(name: &str, degree: usize, image: impl Fn(usize) -> usize) -> String {
    let (mut line, mut seen) = (format!("{name} = "), vec![false; degree]);
    for start in 0..degree {
        let unseen = |&point: &usize| !std::mem::replace(&mut seen[point], true);
        let orbit = std::iter::successors(Some(start), |&point| Some(image(point)));
        let cycle: Vec<_> = orbit.take_while(unseen).map(|point| (point + 1).to_string()).collect();
        if cycle.len() > 1 {
            line += &format!("({})", cycle.join(","));
        }
    }
    line + "\n"
}

/// `x -> x + 1` and `x -> -1/x`, with the point `p` as infinity.
fn projective_line(p: usize) -> Member {
    let shift = permutation("a", p + 1, |x| if x == p { p } else { (x + 1) % p });
    let turn = |x| if x == p { 0 } else { (1..p).find(|y| x * y % p == p - 1).unwrap_or(p) };
    Member { input: shift + &permutation("b", p + 1, turn), order: UBig::from(p * (p * p - 1) / 2) }
}

fn symmetric(n: usize) -> Member {
    Member { input: permutation("a", n, |x| (x + 1) % n) + "b = (1,2)\n", order: factorial(n) }
}

/// The points `i` and `n + i` are the two ends of an axis.
fn signed_permutations(n: usize) -> Member {
    let swap = |i| format!("s{} = ({i},{})({},{})\n", i + 1, i + 1, n + i, n + i + 1);
    let input = format!("s1 = (1,{})\n{}", n + 1, (1..n).map(swap).collect::<String>());
    Member { input, order: factorial(n) << n }
}

fn polygon(n: usize) -> Member {
    let input = permutation("a", n, |x| (x + 1) % n) + &permutation("b", n, |x| n - 1 - x);
    Member { input, order: UBig::from(2 * n) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_members_are_the_familiar_ones() {
        assert_eq!(projective_line(5).input, "a = (1,2,3,4,5)\nb = (1,6)(2,5)\n");
        assert_eq!(coxeter_b(2).input, "<s1,s2 | s1^2, s2^2, (s1*s2)^4>");
        assert_eq!(signed_permutations(2).input, "s1 = (1,3)\ns2 = (1,2)(3,4)\n");
    }
}

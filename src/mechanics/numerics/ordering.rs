//! The order in which to eliminate the nodes of a mesh, so that the factor of its matrix stays sparse.

/// No mesh has as many.
const MOST_NODES: u32 = 1 << 16;

/// A set of nodes, with one bit for each. For meshes of some thousand nodes, nothing joins two sets sooner.
#[derive(Clone, Default)]
struct NodeSet(Vec<u64>);

impl NodeSet {
    fn insert(&mut self, node: usize) {
        self.0[node / 64] |= 1 << (node % 64);
    }

    fn remove(&mut self, node: usize) {
        self.0[node / 64] &= !(1 << (node % 64));
    }

    fn count(&self) -> u32 {
        self.0.iter().map(|bits| bits.count_ones()).sum()
    }

    /// Each group of 64 that holds any node, with its index.
    fn groups(&self) -> Vec<(usize, u64)> {
        self.0.iter().copied().enumerate().filter(|(_, bits)| *bits != 0).collect()
    }

    /// Adds the `groups` of another set, and tells how many nodes are new.
    fn add(&mut self, groups: &[(usize, u64)]) -> u32 {
        let mut added = 0;
        for &(index, bits) in groups {
            added += (bits & !self.0[index]).count_ones();
            self.0[index] |= bits;
        }
        added
    }
}

fn nodes_of(groups: &[(usize, u64)]) -> Vec<usize> {
    let mut nodes = Vec::new();
    for &(index, mut bits) in groups {
        while bits != 0 {
            nodes.push(64 * index + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }
    nodes
}

/// Eliminates first the node with the fewest neighbours (Tinney and Walker 1967). The nodes of each of `elements` are
/// neighbours. Gives each node in turn, with the neighbours that it has by then.
pub(super) fn minimum_degree(count: usize, elements: impl IntoIterator<Item = Vec<usize>>) -> Vec<(usize, Vec<usize>)> {
    // Each node is in its own set too.
    let mut sets = vec![NodeSet(vec![0; count.div_ceil(64)]); count];
    for nodes in elements.into_iter().chain((0..count).map(|node| vec![node])) {
        for &node in &nodes {
            nodes.iter().for_each(|other| sets[node].insert(*other));
        }
    }
    // A node's degree with its number below it, so that the least of all names the next node.
    let mut ranks: Vec<_> = sets.iter().zip(0..).map(|(set, node)| set.count() * MOST_NODES + node).collect();
    let mut order = Vec::with_capacity(count);
    for _ in 0..count {
        let node = (ranks.iter().fold(u32::MAX, |least, rank| least.min(*rank)) % MOST_NODES) as usize;
        ranks[node] = u32::MAX;
        let mut own = std::mem::take(&mut sets[node]);
        own.remove(node);
        let groups = own.groups();
        let neighbours = nodes_of(&groups);
        for &other in &neighbours {
            sets[other].remove(node);
            ranks[other] = ranks[other] - MOST_NODES + MOST_NODES * sets[other].add(&groups);
        }
        order.push((node, neighbours));
    }
    order
}

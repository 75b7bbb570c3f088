//! Tarjan's strongly connected components, without recursion.

use super::{Id, IdVec};

const UNSEEN: usize = 0;
const DONE: usize = usize::MAX;

/// The components of a graph, each after all those that it has edges to.
pub fn strongly_connected<I: Id>(edges: &IdVec<I, Vec<I>>) -> Vec<Vec<I>> {
    let mut components = Vec::new();
    // For a node on `open`, the least depth on it that the node is known to reach.
    let mut low = IdVec::<I, usize>::filled(UNSEEN, edges.len());
    let mut open = Vec::new();
    // Each node being walked, its depth on `open`, and the next edge to follow.
    let mut path: Vec<(I, usize, usize)> = Vec::new();
    for root in edges.ids() {
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                low[node] = open.len();
                path.push((node, open.len(), 0));
            }
            let Some(&mut (node, depth, ref mut edge)) = path.last_mut() else {
                break;
            };
            match edges[node].get(*edge) {
                Some(&next) if low[next] == UNSEEN => entering = Some(next),
                Some(&next) => {
                    low[node] = low[node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    path.pop();
                    if low[node] == depth {
                        let component = open.split_off(depth - 1);
                        component.iter().for_each(|&member| low[member] = DONE);
                        components.push(component);
                    }
                }
            }
        }
    }
    components
}

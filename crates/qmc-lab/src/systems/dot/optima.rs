//! The best Padé functions of some dots, as the core's example `optima` finds them.

/// A dot whose optimum is on record.
pub(super) struct Shell {
    pub dim: usize,
    pub electrons: usize,
    /// The free ground state's Coulomb energy over its own energy, at ω = 1.
    pub repulsion: f64,
    /// The optimum at each of `OMEGAS`.
    pub alpha: [f64; 7],
    pub beta: [f64; 7],
}

pub(super) const OMEGAS: [f64; 7] = [0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0];

/// Closed shells.
#[rustfmt::skip]
#[allow(clippy::approx_constant, reason = "measured values may resemble constants")]
pub(super) const SHELLS: &[Shell] = &[
    Shell { dim: 2, electrons: 2, repulsion: 0.6281,
        alpha: [0.8897, 0.9160, 0.9484, 0.9729, 0.9885, 0.9950, 0.9978],
        beta: [0.0738, 0.1144, 0.1774, 0.2592, 0.3987, 0.6135, 1.0284] },
    Shell { dim: 2, electrons: 6, repulsion: 1.2206,
        alpha: [0.6102, 0.7124, 0.8111, 0.8760, 0.9238, 0.9515, 0.9707],
        beta: [0.0938, 0.1404, 0.2186, 0.3354, 0.5575, 0.9181, 1.6296] },
    Shell { dim: 2, electrons: 12, repulsion: 1.6349,
        alpha: [0.4701, 0.5964, 0.7256, 0.8132, 0.8762, 0.9145, 0.9459],
        beta: [0.1155, 0.1665, 0.2534, 0.3894, 0.6588, 1.1115, 2.0058] },
    Shell { dim: 2, electrons: 20, repulsion: 1.9631,
        alpha: [0.3976, 0.5272, 0.6731, 0.7693, 0.8380, 0.8842, 0.9239],
        beta: [0.1322, 0.1867, 0.2783, 0.4281, 0.7373, 1.2546, 2.2916] },
    Shell { dim: 2, electrons: 30, repulsion: 2.2499,
        alpha: [0.3566, 0.4808, 0.6270, 0.7306, 0.8070, 0.8568, 0.9045],
        beta: [0.1431, 0.2023, 0.3011, 0.4627, 0.7973, 1.3711, 2.5114] },
    Shell { dim: 2, electrons: 42, repulsion: 2.5036,
        alpha: [0.3252, 0.4492, 0.6012, 0.7041, 0.7813, 0.8363, 0.8896],
        beta: [0.1534, 0.2141, 0.3158, 0.4877, 0.8447, 1.4626, 2.6715] },
    Shell { dim: 2, electrons: 56, repulsion: 2.7381,
        alpha: [0.3003, 0.4175, 0.5711, 0.6761, 0.7565, 0.8191, 0.8717],
        beta: [0.1631, 0.2271, 0.3329, 0.5137, 0.8946, 1.5228, 2.8682] },
    Shell { dim: 3, electrons: 2, repulsion: 0.2661,
        alpha: [0.9499, 0.9700, 0.9857, 0.9934, 0.9972, 0.9986, 0.9993],
        beta: [0.0437, 0.0668, 0.1058, 0.1638, 0.2736, 0.4495, 0.7924] },
    Shell { dim: 3, electrons: 8, repulsion: 0.9196,
        alpha: [0.8081, 0.8703, 0.9116, 0.9358, 0.9570, 0.9716, 0.9829],
        beta: [0.0515, 0.0800, 0.1331, 0.2168, 0.3780, 0.6379, 1.1443] },
    Shell { dim: 3, electrons: 20, repulsion: 1.6436,
        alpha: [0.6111, 0.7456, 0.8452, 0.8898, 0.9192, 0.9388, 0.9601],
        beta: [0.0677, 0.0983, 0.1564, 0.2533, 0.4460, 0.7686, 1.3954] },
    Shell { dim: 3, electrons: 40, repulsion: 2.4420,
        alpha: [0.4691, 0.6126, 0.7717, 0.8491, 0.8864, 0.9077, 0.9333],
        beta: [0.0841, 0.1195, 0.1784, 0.2806, 0.4943, 0.8594, 1.5887] },
];

/// Dots in which all spins are parallel.
#[rustfmt::skip]
#[allow(clippy::approx_constant, reason = "measured values may resemble constants")]
pub(super) const POLARISED: &[Shell] = &[
    Shell { dim: 2, electrons: 2, repulsion: 0.2089,
        alpha: [0.9584, 0.9775, 0.9898, 0.9951, 0.9978, 0.9988, 0.9994],
        beta: [0.0329, 0.0505, 0.0822, 0.1316, 0.2271, 0.3811, 0.6816] },
    Shell { dim: 2, electrons: 3, repulsion: 0.3760,
        alpha: [0.9582, 0.9719, 0.9843, 0.9914, 0.9957, 0.9977, 0.9988],
        beta: [0.0339, 0.0528, 0.0861, 0.1369, 0.2337, 0.3888, 0.6909] },
    Shell { dim: 2, electrons: 6, repulsion: 0.6209,
        alpha: [0.9423, 0.9560, 0.9682, 0.9772, 0.9853, 0.9907, 0.9946],
        beta: [0.0373, 0.0595, 0.1002, 0.1637, 0.2855, 0.4817, 0.8616] },
    Shell { dim: 2, electrons: 15, repulsion: 0.9693,
        alpha: [0.8916, 0.9053, 0.9193, 0.9325, 0.9496, 0.9653, 0.9783],
        beta: [0.0429, 0.0704, 0.1232, 0.2085, 0.3753, 0.6442, 1.1736] },
    Shell { dim: 2, electrons: 28, repulsion: 1.2360,
        alpha: [0.8388, 0.8526, 0.8677, 0.8861, 0.9107, 0.9345, 0.9582],
        beta: [0.0474, 0.0793, 0.1415, 0.2433, 0.4471, 0.7827, 1.4385] },
    Shell { dim: 2, electrons: 55, repulsion: 1.5536,
        alpha: [0.7776, 0.7911, 0.8047, 0.8256, 0.8615, 0.8975, 0.9319],
        beta: [0.0525, 0.0892, 0.1624, 0.2842, 0.5269, 0.9287, 1.7326] },
    Shell { dim: 3, electrons: 2, repulsion: 0.1330,
        alpha: [0.9797, 0.9898, 0.9954, 0.9978, 0.9989, 0.9994, 0.9997],
        beta: [0.0261, 0.0409, 0.0684, 0.1122, 0.1972, 0.3346, 0.6028] },
    Shell { dim: 3, electrons: 4, repulsion: 0.3545,
        alpha: [0.9812, 0.9848, 0.9902, 0.9941, 0.9968, 0.9982, 0.9990],
        beta: [0.0280, 0.0442, 0.0735, 0.1187, 0.2051, 0.3438, 0.6141] },
    Shell { dim: 3, electrons: 10, repulsion: 0.7314,
        alpha: [1.0071, 0.9918, 0.9826, 0.9823, 0.9859, 0.9902, 0.9941],
        beta: [0.0309, 0.0508, 0.0879, 0.1460, 0.2574, 0.4359, 0.7823] },
    Shell { dim: 3, electrons: 20, repulsion: 1.1411,
        alpha: [1.0020, 0.9825, 0.9648, 0.9604, 0.9646, 0.9738, 0.9826],
        beta: [0.0339, 0.0566, 0.1002, 0.1698, 0.3053, 0.5219, 0.9491] },
    Shell { dim: 3, electrons: 56, repulsion: 2.0581,
        alpha: [0.9621, 0.9302, 0.9136, 0.9082, 0.9128, 0.9264, 0.9477],
        beta: [0.0386, 0.0664, 0.1196, 0.2062, 0.3787, 0.6650, 1.2244] },
];

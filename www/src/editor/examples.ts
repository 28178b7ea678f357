export interface Example {
  name: string;
  about: string;
  /** The keys of its link, but for `system`. */
  keys: Record<string, string | number>;
}

const DOUBLE_WELL = "x^4-2.5*x^2";
const HELIUM = { n: 2, dim: 3, potential: "-2/r1-2/r2+1/r12" };
const SHELLS = "s=exp(-a*r);t=(1-a*r/2)*exp(-a*r/2)";
const JASTROW = "exp(sum(i<j,(2-same_ij)/4*r_ij/(1+b*r_ij)))";

export const EXAMPLES: Record<string, Example[]> = {
  "One particle": [
    {
      name: "Quartic oscillator",
      about: "A Gaussian in a well that is not harmonic.",
      keys: { potential: "x^4", psi: "exp(-a*x^2)", a: 0.9 },
    },
    {
      name: "Double well",
      about: "One Gaussian for each side of the barrier.",
      keys: {
        potential: DOUBLE_WELL,
        psi: "exp(-(x-m)^2/(2*s^2))+exp(-(x+m)^2/(2*s^2))",
        m: 0.8,
        s: 0.616,
      },
    },
    {
      name: "Morse well",
      about: "A lopsided bond, and a Gaussian that can shift.",
      keys: { potential: "(1-exp(-x))^2/2", psi: "exp(-a*(x-b)^2)", a: 0.4, b: 0.8 },
    },
    {
      name: "A Gaussian for hydrogen",
      about: "What it costs to miss the cusp at the nucleus.",
      keys: { dim: 3, potential: "-1/r", psi: "exp(-a*r^2)", a: 0.283 },
    },
  ],
  Atoms: [
    {
      name: "Hylleraas’s helium",
      about: "Three parameters catch most of the correlation.",
      keys: {
        ...HELIUM,
        psi: "exp(-a*(r1+r2))*(1+c*r12+d*(r1-r2)^2)",
        a: 1.816,
        c: 0.292,
        d: 0.131,
      },
    },
    {
      name: "The triplet of helium",
      about: "Two equal spins, and so a determinant.",
      keys: { ...HELIUM, up: 2, psi: "det(up,exp(-a*r),exp(-b*r))", a: 1.97, b: 0.32 },
    },
    {
      name: "The hydride ion, H⁻",
      about: "An inner and an outer electron, after Chandrasekhar.",
      keys: {
        n: 2,
        dim: 3,
        potential: "-1/r1-1/r2+1/r12",
        psi: "(exp(-a*r1-b*r2)+exp(-b*r1-a*r2))*(1+c*r12)",
        a: 1.075,
        b: 0.478,
        c: 0.312,
      },
    },
    {
      name: "Lithium",
      about: "Orbitals as definitions, and a Jastrow factor as a sum.",
      keys: {
        n: 3,
        dim: 3,
        potential: "sum(i<j,1/r_ij)-sum(i,3/r_i)",
        define: SHELLS,
        psi: `det(up,s,t)*det(down,s)*${JASTROW}`,
        a: 2.8,
        b: 0.2,
      },
    },
    {
      name: "Beryllium",
      about: "The same, with both shells full.",
      keys: {
        n: 4,
        dim: 3,
        potential: "sum(i<j,1/r_ij)-sum(i,4/r_i)",
        define: SHELLS,
        psi: `det(up,s,t)*det(down,s,t)*${JASTROW}`,
        a: 3.97,
        b: 0.1,
      },
    },
  ],
  Molecules: [
    {
      name: "The ion H₂⁺",
      about: "One electron and two protons. Scan over R to find the bond.",
      keys: {
        dim: 3,
        potential: "1/R-1/A-1/B",
        define: "A=sqrt((x-R/2)^2+y^2+z^2);B=sqrt((x+R/2)^2+y^2+z^2)",
        psi: "exp(-a*A)+exp(-a*B)",
        R: 2,
        a: 1.2387,
      },
    },
    {
      name: "The molecule H₂",
      about: "Both electrons in the bonding orbital.",
      keys: {
        n: 2,
        dim: 3,
        potential: "1/R+1/r12-sum(i,1/A_i+1/B_i)",
        define: "A=sqrt((x-R/2)^2+y^2+z^2);B=sqrt((x+R/2)^2+y^2+z^2)",
        psi: "prod(i,exp(-a*A_i)+exp(-a*B_i))*exp(r12/(2*(1+b*r12)))",
        R: 1.4,
        a: 1.285,
        b: 0.28,
      },
    },
  ],
  "Without a trial function": [
    {
      name: "Unguided diffusion",
      about: "With ψ = 1, DMC’s walkers only diffuse, multiply and die.",
      keys: { potential: "x^2/2", psi: "1", method: "dmc" },
    },
    {
      name: "Double well, by path integral",
      about: "Paths that tunnel from one side to the other.",
      keys: { potential: DOUBLE_WELL, method: "pimc" },
    },
  ],
};

export function linkOf({ keys }: Example): string {
  const pairs = Object.entries(keys).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return ["system=custom", ...pairs].join("&");
}

namespace SamplerGen.Benchmarks.Speed;

[Sampler]
[Component(1, typeof(StandardNormal), Location = -12)]
[Component(2, typeof(StandardNormal), Location = -5, Scale = 0.5)]
[Component(3, typeof(StandardNormal))]
[Component(2, typeof(StandardNormal), Location = 7, Scale = 2)]
[Component(2, typeof(StandardNormal), Location = 20, Scale = 0.1)]
internal partial struct FiveNormals : IStaticSampler;

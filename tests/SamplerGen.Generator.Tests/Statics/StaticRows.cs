namespace SamplerGen.Generator.Tests.Statics;

/// <summary>The rows of <see cref="StaticDataTests"/>. An indented line continues its row.</summary>
internal static class StaticRows
{
    public const string Changes = """
        ReadOnlySpan<double> update = [9, 1]; update.CopyTo(W);
        ImmutableArray.Create(9.0).CopyTo(W);
        ImmutableArray.Create(9.0).CopyTo(0, W, 0, 1);
        new double[] { 9 }.AsSpan().TryCopyTo(W);
        new List<double> { 9 }.CopyTo(W);
        Buffer.BlockCopy(new double[1], 0, W, 0, 8);
        new Vector2(9, 9).CopyTo(D); | static readonly float[] D = [1, 1]; static double G() => D[0];
        "a".CopyTo(0, D, 0, 1); | static readonly char[] D = ['b']; static double G() => D[0];
        string.Create(1, W, (text, w) => w[0] = 9);
        new[] { 0 }.Aggregate(W, (counts, i) => { counts[i]++; return counts; });
        new[] { 0 }.Aggregate(W, (counts, i) => counts)[0] = 9;
        new[] { 0, 0 }.Aggregate(new double[1], (counts, i) => { counts[i]++; return W; });
        new List<double[]>().FirstOrDefault(W)[0] = 9;
        Enumerable.Repeat(W, 1).First()[0] = 9;
        new double[0][].Append(W).ToList().ForEach(w => w[0] = 9);
        new double[0][].DefaultIfEmpty(W).Single()[0] = 9;
        new[] { 0 }.SelectMany(i => Rows, (i, row) => row[i]++).Sum();
        new[] { 0 }.Select(Get).First()[0] = 9; | static double[] Get(int i) => W;
        (from i in new[] { 0 } let w = W select w[i]++).Sum();
        Boxes.GroupBy(box => 1).First().First().V = 9;
        Boxes.ToDictionary(box => 1).TryGetValue(1, out Box box); box.V = 9;
        foreach (var (key, box) in Boxes.ToDictionary(box => 1)) { box.V = 9; }
        Boxes.Append(new()).Order(new Spoiler()).ToList(); |
            class Spoiler : IComparer<Box> { public int Compare(Box a, Box b) => (int)(a.V++ + b.V++); }
        var all = new List<double[]>(); all.AddRange(Rows); all[0][0] = 9;
        var all = new List<double[]>(); var same = all; same.AddRange(Rows); all[0][0] = 9;
        var all = new List<double[]> { W }; all[0][0] = 9;
        var all = new Dictionary<int, double[]> { [0] = W }; all[0][0] = 9;
        var all = new double[1][]; Rows.CopyTo(all, 0); all[0][0] = 9;
        var all = new double[1][]; all[0] = W; all[0][0] = 9;
        ((double[][])Rows.Clone())[0][0] = 9;
        Rows[..][0][0] = 9;
        List<double[]> all = [.. Rows]; all[0][0] = 9;
        List<double[]> all = [(W)]; all[0][0] = 9;
        Bag bag = [W]; | class Bag : IEnumerable<double[]> { public void Add(double[] w) => w[0] = 9;
            public IEnumerator<double[]> GetEnumerator() => null; IEnumerator IEnumerable.GetEnumerator() => null; }
        _ = new Holder { A = W, B = { [0] = 9 } }; | class Holder { public double[] A; public double[] B => A; }
        Action clear = W.Clear; clear(); | static void Clear(this double[] w) => w[0] = 0;
        Action<double> add = L.Add; add(1);
        Func<double[]> get = Get; get()[0] = 9; | static double[] Get() => W;
        Func<double[]> get = () => W; get()[0] = 9;
        Func<Box> get = Boxes.First; get().V = 9;
        Changed += w => w[0] = 9; Changed(W); | static event Action<double[]> Changed;
        ref double first = ref W[0]; first = 9;
        double other = 0; ref double first = ref other; first = ref (W[0]); first++;
        double other = 0; (other > 0 ? ref other : ref W[0]) = 9;
        First(W) = 9; | static ref double First(double[] w) => ref w[0];
        Bump(ref It.V); | static void Bump(ref double v) => v++;
        Tallies[0].Grow(); | static void Grow(this ref Tally tally) => tally.V++;
        Get(out double[] w); w[0] = 9; | static void Get(out double[] w) => w = W;
        double[] w = null; ref double[] alias = ref w; alias = W; w[0] = 9;
        double[] w = null; (w ??= W)[0] = 9;
        System.Threading.Interlocked.Exchange(ref W[0], 9);
        W.AsMemory().Span[0] = 9;
        new ArraySegment<double>(W).Array[0] = 9;
        var part = new ArraySegment<double>(W); part[0] = 9;
        new Span<double>(ref W[0]).Fill(9);
        var items = W.AsSpan().GetEnumerator(); items.MoveNext(); items.Current = 9;
        ((double[])W.SyncRoot)[0] = 9;
        CollectionsMarshal.AsSpan(L)[0] = 9;
        CollectionsMarshal.SetCount(L, 1);
        MemoryMarshal.GetReference<double>((ReadOnlySpan<double>)W) = 9;
        MemoryMarshal.AsBytes(W.AsSpan()).Clear();
        MemoryMarshal.AsMemory(Frozen.AsMemory()).Span[0] = 9;
        MemoryMarshal.TryGetArray(Frozen.AsMemory(), out var part); part[0] = 9;
        ImmutableCollectionsMarshal.AsArray(Frozen)[0] = 9;
        var frozen = Frozen; Unsafe.As<ImmutableArray<double>, double[]>(ref frozen)[0] = 9;
        Unsafe.AsRef(in Frozen.AsSpan()[0]) = 9;
        Unsafe.AsRef(in Single).V = 9;
        Spoil(in Single.V); | static void Spoil(in double v) => Unsafe.AsRef(in v) = 9;
        foreach (ref readonly double v in Frozen.AsSpan()) { Unsafe.AsRef(in v) = 9; }
        fixed (double* p = W) { *(p + 0) = 9; }
        fixed (double* p = Frozen.AsSpan()) { p[0] = 9; }
        fixed (double* p = &It.V) { *p = 9; }
        ((double[])View)[0] = 9;
        (View as IList<double>)[0] = 9;
        if (View is double[] { Length: 1 } w) { w[0] = 9; }
        switch (View) { case double[] w: w[0] = 9; break; }
        Sort(W); | static void Sort(IEnumerable<double> items) => Array.Sort(items as double[] ?? items.ToArray());
        ((double[])W.AsEnumerable())[0] = 9;
        foreach (double[] w in new[] { View }) { w[0] = 9; }
        new[] { View }.OfType<double[]>().First()[0] = 9;
        Action<IReadOnlyList<double>> use = view => ((double[])view)[0] = 9; use(W);
        Action<ImmutableArray<double>> use = view => ImmutableCollectionsMarshal.AsArray(view)[0] = 9; use(Frozen);
        FormattableString text = $"{W}"; ((double[])text.GetArgument(0))[0] = 9;
        object boxed = (W, 1); (((double[], int))boxed).Item1[0] = 9;
        ((IList)W)[0] = 9.0;
        dynamic view = View; view[0] = 9;
        new { W }.W[0] = 9;
        var (w, _) = new Pair(null, 1) with { A = W }; w[0] = 9; | record Pair(double[] A, int N);
        if (new Outer() is { Inner.A: var w }) { w[0] = 9; } | class Outer { public Inner Inner = new(); }
            class Inner { public double[] A = W; }
        if (Rows is [var row]) { row[0] = 9; }
        (It switch { { A: var a } => a })[0] = 9;
        ((IHas)new Has()).A[0] = 9; | interface IHas { double[] A { get; } } class Has : IHas { public double[] A { get; } = W; }
        ((IHas)new Has()).Get()[0] = 9; | interface IHas { double[] Get(); } class Base { public double[] Get() => W; }
            class Has : Base, IHas { }
        foreach (double[] w in new Each()) { w[0] = 9; } | class Each { public IEnumerator<double[]> GetEnumerator() { yield return W; } }
        foreach (Taken taken in Rows) { } | struct Taken { public static implicit operator Taken(double[] w) { w[0] = 9; return default; } }
        (Taken taken, int n) = (W, 1); | struct Taken { public static implicit operator Taken(double[] w) { w[0] = 9; return default; } }
        new Keeper(W).Spoil(); | class Keeper(double[] w) { public void Spoil() => w[0] = 9; }
        Spoil<T>(); | static double G() => T.D[0]; interface I { static abstract double[] D { get; } }
            class T : I { public static double[] D { get; } = [1]; } static void Spoil<U>() where U : I => U.D[0] = 9;
        _ = Other.N; | static class Other { public static int N; static Other() => W[0] = 9; }
        foreach (double v in D) { } | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public T GetEnumerator() => this; public double Current => N; public bool MoveNext() => ++N < 3; }
        foreach (double v in D) { } | static readonly T D = new(); static double G() => D.N; class T { public int N; }
            static IEnumerator<double> GetEnumerator(this T t) { t.N++; yield break; }
        D.Sum(); | static readonly T D = new(); static double G() => D.N; class T : IEnumerable<double> { public int N;
            public IEnumerator<double> GetEnumerator() { yield return N++; } IEnumerator IEnumerable.GetEnumerator() => null; }
        double[] all = [.. D]; | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public IEnumerator<double> GetEnumerator() { yield return N++; } }
        var (a, b) = D; | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public void Deconstruct(out int a, out int b) => a = b = N++; }
        _ = D is (1, 2); | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public void Deconstruct(out int a, out int b) => a = b = N++; }
        foreach (var (a, b) in D) { } | static readonly T[] D = [new()]; static double G() => D[0].N;
            class T { public int N; public void Deconstruct(out int a, out int b) => a = b = N++; }
        _ = D is { Next: 5 }; | static readonly T D = new(); static double G() => D.N; class T { public int N; public int Next => ++N; }
        _ = D is [5]; | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public int Length => 1; public int this[int i] => ++N; }
        _ = D[^1]; | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public int Length => ++N; public int this[int i] => 0; }
        using (D) { } | static readonly T D = new(); static double G() => D.N;
            class T : IDisposable { public int N; public void Dispose() => N++; }
        using var d = D; | static readonly T D = new(); static double G() => D.N;
            class T : IDisposable { public int N; public void Dispose() => N++; }
        _ = $"{D}"; | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public override string ToString() => $"{N++}"; }
        _ = "" + D; | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public override string ToString() => $"{N++}"; }
        string.Join(",", D.ToList()); | static readonly T[] D = [new()]; static double G() => D[0].N;
            class T { public int N; public override string ToString() => $"{N++}"; }
        D.ToString(); | static readonly T D = new(); static double G() => D.N; record T { public int N; public int Next => ++N; }
        D.Distinct().Count(); | static readonly T[] D = [new()]; static double G() => D[0].N;
            class T { public int N; public override int GetHashCode() => N++; }
        Equals(new T(), D); | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public override bool Equals(object other) => ((T)other).N++ > 0; }
        _ = -D; | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public static int operator -(T t) => t.N++; }
        int n = 0; n += D; | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public static int operator +(int n, T t) => t.N++; }
        _ = (D, 1) == (D, 1); | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public static bool operator ==(T a, T b) => a.N++ > 0;
            public static bool operator !=(T a, T b) => true; }
        D.Changed += null; | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public event Action Changed { add => N++; remove { } } }
        _ = D with { First = 9 }; | static readonly T D = new([1]); static double G() => D.A[0];
            record T(double[] A) { public double First { init => A[0] = value; } }
        Bump(D); | static readonly T[] D = [new()]; static double G() => D[0].N; static void Bump<U>(U[] all) where U : I => all[0].Bump();
            interface I { void Bump(); } struct T : I { public int N; public void Bump() => N++; }
        D.Reset(); | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public readonly Action Reset; public T() => Reset = () => N = 9; }
        D.Reset(); | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public readonly Action Reset; public T() => Reset = Set; void Set() => N = 9; }
        D.Set(); | static readonly (Func<double> Get, Action Set) D = Make(1); static double G() => D.Get();
            static (Func<double>, Action) Make(double n) => (() => n, () => n = 9);
        Set(); | static readonly Func<double> Get; static readonly Action Set; static double G() => Get();
            static C() { double n = 1; Get = () => n; Set = Nine; void Nine() => n = 9; }
        Set(); | static readonly double[] D = [1]; static readonly Action Set; static double G() => D[0]; static C() { var d = D;
            Set = () => d[0] = 9; }
        D.Walk.Sum(); | static readonly (double[] A, IEnumerable<double> Walk) D = Make([1]); static double G() => D.A[0];
            static (double[], IEnumerable<double>) Make(double[] a) => (a, Enumerable.Range(0, 1).Select(i => a[i]++));
        D.Set(); | static readonly T D = new(1); static double G() => D.Get();
            class T(double n) { public readonly Action Set = () => n = 9; public double Get() => n; }
        D[0].Set(); | static readonly (double[] A, Action Set)[] D = Make(); static double G() => D[0].A[0];
            static (double[], Action)[] Make() { foreach (var a in new[] { new double[1] }) { return [(a, () => a[0] = 9)]; } return null; }
        D(); | static readonly Func<double> D = new T().Next; static double G() => D();
            struct T { double _n; public double Next() => ++_n; }
        _ = B.Y; | static double G() => A.X; static class A { public static readonly double X = B.Y + 1; static A() { } }
            static class B { static readonly Func<double>[] All = [() => A.X];
            public static readonly double Z = All[0](), Y = 2; static B() { } }
        Same[0] = 9; | static readonly double[] Same = [1], D = Same; static double G() => D[0];
        Same.Item1[0] = 9; | static readonly double[] D = [1]; static readonly (double[], int) Same = (D, 1); static double G() => D[0];
        _ = B.Y; | static double G() => A.X; static class A { public static readonly double X = B.Y + 1; static A() { } }
            static class B { public static readonly double Z = A.X, Y = 2; static B() { } }
        _ = B.Y; | static double G() => A.X; static class A { public static readonly double K = 2, X = B.Y + 1; static A() { } }
            static class B { public static readonly double Y = Twice(); static double Twice() => 2 * A.K; static B() { } }
        _ = B.Y; | static double G() => A.X; static class A { public static readonly double X = B.Y + 1; static A() { } }
            static class B { static readonly object Z = new T(); public static readonly double Y = 2; static B() { } }
            class T { double _x = A.X; }
        """;

    public const string LatestChanges = """
        W.Spoil(); | extension(double[] w) { public void Spoil() => w[0] = 9; }
        Spoil(W); | extension(double[] w) { public void Spoil() => w[0] = 9; }
        Put(0, W); | extension(int i) { public void Put(double[] w) => w[i] = 9; }
        Get(0)[0] = 9; | extension(int i) { public double[] Get() => W; }
        W.Head = 9; | extension(double[] w) { public double Head { set => w[0] = value; } }
        Tallies[0].Grow(); | extension(ref Tally tally) { public void Grow() => tally.V++; }
        It?.V = 9;
        Spoil(W); | static void Spoil(params IEnumerable<double[]> all) => all.First()[0] = 9;
        Kept = W; Kept[0] = 9; | static double[] Kept { get; set => field = value; }
        var d = D; d += 1; | static readonly T D = new(); static double G() => D.N;
            class T { public int N; public void operator +=(int n) => N += n; }
        """;

    public const string Reads = """
        Log.WriteLine(W); Log.WriteLine("{0} {1} {2} {3}", W, It, L, Rows); Log.Write($"{W[0]:F2} {W} {It} {Frozen}" + L);
            L.ForEach(Log.WriteLine);
        Log.Write(string.Join(", ", W) + string.Join(" ", W.Select(w => w.ToString("F2"))) + string.Concat(L) +
            string.Join<Box>("", Boxes));
        new System.Text.StringBuilder().Append(W).AppendJoin(',', W).Append($"{It}"); System.Diagnostics.Debug.Assert(W != null, $"{W}");
        _ = W.Sum() + W.Max() + W.Average() + W.Zip(L, (a, b) => a * b).Sum() + W.Aggregate((a, b) => a + b) + W.Cast<double>().Count();
        double[] sorted = W.Where(w => w > 0).OrderBy(w => w).ToArray(); sorted[0] = 9; Array.Sort(W.Select(w => w) as double[] ?? sorted);
        _ = Array.IndexOf(W, 1) + Array.BinarySearch(W, 1.0) + Array.FindIndex(W, w => w > 1) + L.IndexOf(1) +
            W.AsSpan().IndexOf(1) + W.Rank;
        var to = new double[2]; Array.Copy(W, to, 1); Array.ConstrainedCopy(W, 0, to, 0, 1); Buffer.BlockCopy(W, 0, to, 0, 8); to[0] = 9;
        var to = new double[2]; W.CopyTo(to, 0); W.CopyTo(to.AsSpan()); W.AsSpan().TryCopyTo(to); L.CopyTo(to);
            Frozen.CopyTo(to); to[0] = 9;
        Array.ConvertAll(W, w => w)[0] = Array.FindAll(W, w => true)[0] = L.GetRange(0, 1)[0] = ((double[])W.Clone())[0] = 9;
        new HashSet<double>(W).Add(3); new Queue<double>(L).Clear(); var all = new List<double>(); all.AddRange(W); all.Sort();
        _ = W.ToImmutableArray().Add(1).Length + Frozen.SetItem(0, 9)[0] + Array.AsReadOnly(W)[0] + L.AsReadOnly().Count +
            W.AsMemory().Span[0];
        _ = MathNet.Numerics.Statistics.Statistics.Mean(W); MathNet.Numerics.LinearAlgebra.Vector<double>.Build.DenseOfEnumerable(W)[0] = 9;
        _ = MemoryMarshal.AsBytes((ReadOnlySpan<double>)W).ToArray(); _ = BitConverter.GetBytes(W[0]); _ = CollectionsMarshal.AsSpan(L)[0];
        ref double first = ref MemoryMarshal.GetReference(Frozen.AsSpan()); _ = Unsafe.Add(ref first, 0);
        fixed (double* p = Frozen.AsSpan()) { _ = p[0] + *(p + 0); }
        _ = new Random(1).GetItems(W, 3); ArgumentNullException.ThrowIfNull(W);
            _ = ReferenceEquals(W, L) || W.Equals(L) || It.GetType() == null;
        _ = new[] { 1.0 }.Where(W.Contains).Count(L.Contains); using var items = L.GetEnumerator();
            while (items.MoveNext()) { _ = items.Current; }
        _ = Norm(W) + Norm(Rows[0]) + Rows.Sum(Norm) + Rows.Select(row => row.Sum()).Max(); |
            static double Norm(double[] w) => w.Sum(v => v * v);
        _ = Last(W) + Total(W); | static T Last<T>(IList<T> all) => all[all.Count - 1];
            static T Total<T>(T[] all) where T : INumber<T> { T sum = T.Zero;
            foreach (T v in all) { sum = T.Max(sum, sum + v); } return sum; }
        _ = Count(W) + Count(View); |
            static int Count(IEnumerable<double> all) => all is double[] w ? w.Length : all is IList<double> l ? l.Count : 0;
        Action<IReadOnlyList<double>> use = view => _ = view[0]; use(W); var all = new Dictionary<int, IEnumerable<double>> { [0] = L };
            object other = new int[1]; ((int[])other)[0] = 9; ((double[])W.Clone())[0] = 9;
            MemoryMarshal.GetReference(new double[1].AsSpan()) = 9;
        Action<ImmutableArray<double>> use = view => { }; use(Frozen); object boxed = Frozen, other = new double[1];
            ((double[])other)[0] = 9;
        ref readonly Tally tally = ref Tallies[0]; tally.Bump(); Peek(in Tallies[0]); Single.Bump(); |
            static void Peek(in Tally t) => t.Bump();
        Tally copy = Tallies[0]; copy.Bump(); copy.V = Tallies[0].Twice; foreach (Tally tally in Tallies) { tally.Bump(); }
        foreach (Box box in Boxes.OrderBy(box => box.V).ThenBy(box => box.P)) { Log.Write($"{box.V} {box.A.Length}"); }
        var all = new List<Box>(); all.AddRange(Boxes); all.Add(It); all.Sort((a, b) => a.V.CompareTo(b.V));
            all.RemoveAt(0); all[0] = new();
        var all = Boxes.ToArray(); Array.Sort(all, (a, b) => 0); all[0] = new(); List<double[]> rows = [.. Rows, W]; rows.Clear();
        Rows.Select(row => row.ToArray()).ToArray()[0][0] = Rows.Aggregate(new double[1], (sum, row) => { sum[0] += row[0];
            return sum; })[0] + 9;
        _ = (from box in Boxes let a = box.A where a.Length > 0 orderby box.V select new { box, a }).Sum(pair => pair.a[0] + pair.box.V);
        _ = W is [var first, ..] && It is { V: > 0, A.Length: 1 } && Rows is not null; _ = It switch { { A: [1] }
            => 1, _ => 0 }; lock (W) { }
        var (a, b) = (W, L); _ = (a ?? W)?.Length + b[0]; Get(out double[] w); _ = w[0]; | static void Get(out double[] w) => w = W;
        var plot = new Plot(W); plot.Title = plot.First + ""; | class Plot(double[] w) { public string Title; public double First => w[0]; }
        var pair = new Pair(W, 1) with { N = 2 }; var (w, n) = pair; Log.Write($"{pair} {pair == null} {w[0]}"); |
            record Pair(double[] A, int N);
        _ = Current[0] + new Model().Current[0] + Frozen.AddRange(W).Length; | static double[] Current => W;
            class Model { public double[] Current => W; }
        _ = ((IHas)new Has()).A[0]; | interface IHas { double[] A { get; } } class Has : IHas { public double[] A { get; } = W; }
        foreach (double[] row in D) { _ = row[0]; } var (a, b) = D; _ = D.Sum(row => row[0]) + a[0] + $"{D}"; | static readonly T D = new();
            static double G() => D.Rows[0][0];
            class T : IEnumerable<double[]> { public double[][] Rows = [[1]]; public void Clear() => Rows = null;
            public IEnumerator<double[]> GetEnumerator() { foreach (var row in Rows) { yield return row; } }
            IEnumerator IEnumerable.GetEnumerator() => GetEnumerator(); public override string ToString() => $"{Rows.Length}";
            public void Deconstruct(out double[] a, out int b) => (a, b) = (Rows[0], 1); }
        foreach (T t in D) { _ = t.N; } | static readonly T[] D = [new()]; static double G() => D.Sum(t => t.N);
            class T : IDisposable { public int N = 1; public void Dispose() => N++; }
        _ = D(1); | static readonly Func<double, double> D = Bind((p, x) => p[0] * x, [3]); static double G() => D(2);
            static Func<double, double> Bind(Func<double[], double, double> f, double[] p) => x => f(p, x);
        _ = D[0]; | static readonly double[] D = Make(); static double G() => D[0];
            static double[] Make() { var d = new double[1]; Action<int> set = i => d[i] = 4; set(0); return d; }
        Count(); | static readonly double[] D; static readonly Action Count; static double G() => D[0];
            static C() { int n = 0; D = [4]; Count = () => n++; }
        _ = B.Y; | static double G() => A.X; static class A { public static readonly double X = B.Y + 1; static A() { } }
            static class B { static readonly Func<double>[] Later = [() => A.X, G];
            public static readonly double Y = 2, Z = A.X; static B() { } }
        """;

    public const string LatestReads = """
        _ = W.Head + Total(W) + W.Total(); | extension(double[] w) { public double Head => w[0]; public double Total() => w.Sum(); }
        _ = W.Contains(1) && W.SequenceEqual(Rows[0]); Log.WriteLine("{0} {1} {2} {3}", W, W, W, W); _ = W.Reverse().Index().Count();
        _ = Count(W, Rows[0]); | static int Count(params ReadOnlySpan<double[]> all) => all[0].Length;
        """;
}

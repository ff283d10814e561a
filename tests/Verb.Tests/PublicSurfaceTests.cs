using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Verb.Tests;

/// <summary>What a user's program may use is chosen on purpose, listed and documented.</summary>
public sealed class PublicSurfaceTests
{
    public static TheoryData<string> Libraries =>
        [.. "Grid Boundary Diffusion Waves Formats Simulation Cases Analysis".Split(' ').Select(name => $"Verb.{name}")];

    [Theory]
    [MemberData(nameof(Libraries))]
    public void EverySupportedTypeAndMemberIsListedAndDocumented(string library)
    {
        string listed = File.ReadAllText(Checkout.File($"{library}/PublicAPI.Shipped.txt"))
            + File.ReadAllText(Checkout.File($"{library}/PublicAPI.Unshipped.txt"));
        string documented = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, $"{library}.xml"));
        foreach (Type type in Assembly.Load(library).GetExportedTypes().Where(IsSupported))
        {
            string name = type.FullName!.Replace('+', '.');
            Assert.True(listed.Contains($"\n{name}\n"), $"{name} is public, but neither listed nor marked");
            Assert.True(documented.Contains($"\"T:{name}\""), $"{name} has no documentation");
            foreach (MemberInfo member in OwnMembers(type))
            {
                Assert.True(listed.Contains($"{name}.{member.Name}"), $"{name}.{member.Name} is not listed");
                Assert.True(documented.Contains($":{name}.{member.Name}"), $"{name}.{member.Name} has no documentation");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Libraries))]
    [InlineData("verb")]
    public void OnlyTestsAndBenchmarksSeeInternals(string library)
    {
        IEnumerable<InternalsVisibleToAttribute> friends =
            Assembly.Load(library).GetCustomAttributes<InternalsVisibleToAttribute>();
        Assert.NotEmpty(friends);
        Assert.All(friends, friend => Assert.Matches("(Tests|Benchmarks)$", friend.AssemblyName));
    }

    private static bool IsSupported(MemberInfo member) =>
        !member.IsDefined(typeof(ExperimentalAttribute))
        && !member.IsDefined(typeof(CompilerGeneratedAttribute))
        && (member.DeclaringType is null || IsSupported(member.DeclaringType));

    private static IEnumerable<MemberInfo> OwnMembers(Type type) =>
        type.GetMembers(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
            .Where(member => member is PropertyInfo or FieldInfo { IsSpecialName: false } or MethodInfo { IsSpecialName: false })
            .Where(IsSupported);
}

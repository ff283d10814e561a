using System.Runtime.CompilerServices;
using Verb.Formats;

// Programs that were compiled against release 0.1.0 look for this type here.
[assembly: TypeForwardedTo(typeof(InputException))]

namespace Verb.Cases.Running;

/// <summary>Hears how much of a named task is done, from 0 to 1. Calls come often, from one thread at a time.</summary>
[Experimental("VerbInternal")]
public delegate void ProgressReport(string task, double share);

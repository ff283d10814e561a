using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Verb.Formats;

namespace Verb.Modules.Schemas;

/// <summary>The part of XML that SMILE uses: elements, attributes and comments. DTDs, CDATA and text are refused.</summary>
internal static class SmileXml
{
    /// <summary>In elements; an item and the property that holds it are two.</summary>
    public const int Deepest = 400;

    /// <summary>Editors on Windows declare code pages, such as windows-1252.</summary>
    static SmileXml() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The root element. Each element knows its file and line.</summary>
    public static XElement Load(string path)
    {
        using FileStream file = File.Exists(path) ? File.OpenRead(path)
            : throw new InvalidDataException($"{path}: {(Directory.Exists(path) ? "expected a file, found a folder" : "no such file")}");

        // Unlike XmlReader.Create, this reader can keep the tabs in a value, as SKIRT's does.
        using var reader = new XmlTextReader(file) { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, Namespaces = false, EntityHandling = EntityHandling.ExpandEntities };
        List<XElement> open = [new XElement("document")];
        try
        {
            while (reader.Read())
            {
                string place = $"{path}:{reader.LineNumber}";
                if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                {
                    throw new InvalidDataException($"{place}: expected only elements, found text: values belong in attributes");
                }

                if (reader.NodeType == XmlNodeType.Element)
                {
                    open.RemoveRange(reader.Depth + 1, open.Count - reader.Depth - 1);
                    open.Add(reader.Depth < Deepest ? Element(reader, place) : throw new InvalidDataException($"{place}: elements nest deeper than {Deepest}"));
                    open[^2].Add(open[^1]);
                }
            }
        }
        catch (XmlException error)
        {
            throw new InvalidDataException($"{path}{(error.LineNumber > 0 ? $":{error.LineNumber}" : "")}: "
                + (error.Message.Contains("DTD is prohibited", StringComparison.Ordinal) ? "a DTD (<!DOCTYPE ...>) is not allowed" : $"not well-formed XML: {error.Message}"), error);
        }

        return open[1];
    }

    /// <summary>The root of a schema or a dataset.</summary>
    public static XElement Root(string name, string type, string format, string producer, XElement item) => new(
        name, new XAttribute("type", type), new XAttribute("format", format), new XAttribute("producer", producer),
        new XAttribute("time", DateTime.Now.ToString("yyyy-MM-dd'T'HH:mm:ss.fff", CultureInfo.InvariantCulture)), item);

    /// <summary>In SKIRT's spelling: LF, four blanks a level, no blank before />, and no entities but the five standard ones.</summary>
    public static string Format(XElement root, string comment)
    {
        if (root.DescendantsAndSelf().Attributes().FirstOrDefault(attribute => HasControls(attribute.Value)) is { } bad)
        {
            throw bad.Parent!.Error($"{bad.Name} holds a control character other than a tab");
        }

        var body = new StringBuilder();
        using (var writer = XmlWriter.Create(body, new XmlWriterSettings { OmitXmlDeclaration = true, Indent = true, IndentChars = "    ", NewLineChars = "\n" }))
        {
            root.WriteTo(writer);
        }

        string remark = string.Join('-', comment.Split('-', StringSplitOptions.RemoveEmptyEntries));
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- {remark} -->\n{body.Replace(" />", "/>").Replace("'", "&apos;").Replace("&#x9;", "\t")}\n";
    }

    public static void Save(string path, string text) => new WholeFile(path) { IsDurable = true }.Write(file => file.Write(Encoding.UTF8.GetBytes(text)));

    public static bool IsName(string name) => name != "" && char.IsAsciiLetter(name[0]) && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-');

    public static string Text(this XElement element, string attribute) => element.Attribute(attribute)?.Value ?? "";

    /// <summary>"file:line" of an element that was read, or what the nearest one above it was marked with.</summary>
    public static string Place(this XElement element) => element.AncestorsAndSelf().Select(one => one.Annotation<string>()).FirstOrDefault(place => place is not null) ?? element.Name.LocalName;

    public static InvalidDataException Error(this XElement element, string cause) => new($"{element.Place()}: {cause}");

    /// <summary>The one item below the root, which has to bear the expected name and type.</summary>
    public static XElement TopItem(this XElement root, string name, string type) =>
        root.Name != name ? throw root.Error($"expected the root element <{name}>, found <{root.Name}>")
        : root.Text("type") != type ? throw root.Error($"type = \"{root.Text("type")}\": expected {type}")
        : root.Elements().ToArray() is [var item] ? item
        : throw root.Error($"expected one item of type {type}, found {root.Elements().Count()}");

    private static bool HasControls(string value) => value.Any(letter => letter is < ' ' and not '\t');

    private static XElement Element(XmlTextReader reader, string place)
    {
        string Name() => IsName(reader.Name) ? reader.Name : throw new InvalidDataException($"{place}: \"{reader.Name}\": expected a name of letters, digits and dashes");
        var element = new XElement(Name());
        element.AddAnnotation(place);
        while (reader.MoveToNextAttribute())
        {
            string value = reader.Value.Replace("\r\n", " ").Replace('\n', ' ').Replace('\r', ' ');
            element.SetAttributeValue(Name(), HasControls(value) ? throw element.Error($"{reader.Name} holds a control character other than a tab") : value);
        }

        return element;
    }
}

package dev.waveloom.fmu.internal.description;

import dev.waveloom.api.solver.Unit;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads {@code modelDescription.xml} of FMI 2.0 or 3.0, as a stream, since it may list a million variables. */
public final class DescriptionReader extends DefaultHandler {
    private static final int MAX_DEPTH = 100;

    private record Element(String name, Map<String, String> attributes) {
        String required(String key) {
            String value = attributes.get(key);
            if (value == null) {
                throw new IllegalArgumentException("<" + name + "> lacks the attribute '" + key + "'");
            }
            return value;
        }
    }

    /** The open elements, the outermost first. */
    private final List<Element> path = new ArrayList<>();

    private final UnitTable unitTable = new UnitTable();
    private final List<Capabilities> interfaces = new ArrayList<>();
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final Map<String, Unit> units = new HashMap<>();
    private final Map<String, List<String>> dimensions = new HashMap<>();
    private final Map<String, String> starts = new HashMap<>();

    /** By what the description refers to a variable: its index from 1 in FMI 2.0, its value reference in 3.0. */
    private final Map<String, Variable> referred = new HashMap<>();

    /** The indices of the derivatives. OpenModelica lists one twice if an initial equation sets it. */
    private final Set<String> derivatives = new HashSet<>();

    private @Nullable Locator locator;
    private int version;
    private String token = "";
    private int indicators;
    private boolean feedThrough;

    private DescriptionReader() {}

    /**
     * Reads a description.
     *
     * @throws IllegalArgumentException with the line and what is wrong there
     */
    public static ModelDescription read(InputStream xml) throws IOException {
        DescriptionReader reader = new DescriptionReader();
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(xml, reader);
        } catch (SAXParseException e) {
            String what = String.valueOf(e.getMessage());
            throw new IllegalArgumentException(
                    "modelDescription.xml, line " + e.getLineNumber() + ": "
                            + (what.contains("disallow-doctype")
                                    ? "a DOCTYPE, with its entities, is not allowed"
                                    : what.replaceFirst("\\.$", "")),
                    e);
        } catch (SAXException | ParserConfigurationException e) {
            throw new IllegalArgumentException("modelDescription.xml: " + e.getMessage(), e);
        }
        return reader.description();
    }

    static boolean isTrue(@Nullable String value) {
        return "true".equals(value) || "1".equals(value);
    }

    @Override
    public void setDocumentLocator(Locator given) {
        locator = given;
    }

    @Override
    public void startElement(String uri, String local, String name, Attributes given) throws SAXException {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < given.getLength(); i++) {
            attributes.put(given.getQName(i), given.getValue(i).strip());
        }
        Element element = new Element(name, attributes);
        path.add(element);
        try {
            enter(element);
        } catch (NumberFormatException e) {
            throw new SAXParseException(
                    "<" + name + "> has an attribute that is not the number it should be", locator, e);
        } catch (IllegalArgumentException e) {
            throw new SAXParseException(e.getMessage(), locator, e);
        }
    }

    @Override
    public void endElement(String uri, String local, String name) {
        path.remove(path.size() - 1);
    }

    private void enter(Element element) {
        if (path.size() > MAX_DEPTH) {
            throw new IllegalArgumentException("elements are nested deeper than the limit of " + MAX_DEPTH);
        }
        if (path.size() == 1) {
            enterRoot(element);
            return;
        }
        Element parent = path.get(path.size() - 2);
        switch (path.get(1).name + "/" + path.size()) {
            case "ModelExchange/2" -> addInterface(Capabilities.Kind.MODEL_EXCHANGE, element);
            case "CoSimulation/2" -> addInterface(Capabilities.Kind.CO_SIMULATION, element);
            case "UnitDefinitions/4" -> {
                if (element.name.equals("BaseUnit")) {
                    unitTable.define(parent.required("name"), element.attributes);
                }
            }
            case "TypeDefinitions/3" -> unitTable.declareType(element.required("name"), element.attributes);
            case "TypeDefinitions/4" -> {
                if (element.name.equals("Real")) {
                    unitTable.declareType(parent.required("name"), element.attributes);
                }
            }
            case "ModelVariables/3" -> addVariable(element, element);
            case "ModelVariables/4" -> enterVariable(parent, element);
            case "ModelStructure/3", "ModelStructure/4" -> enterStructure(parent, element);
            default -> {}
        }
    }

    private void enterRoot(Element root) {
        String given = root.required("fmiVersion");
        if (!given.matches("[23]\\.\\d+(\\.\\d+)?")) {
            throw new IllegalArgumentException("it is for FMI " + given + ", and Waveloom runs FMI 2.0 and 3.0");
        }
        version = given.charAt(0) - '0';
        token = root.required(version == 2 ? "guid" : "instantiationToken");
        indicators = Integer.parseUnsignedInt(root.attributes.getOrDefault("numberOfEventIndicators", "0"));
        if (indicators < 0 || indicators > 10_000_000) {
            throw new IllegalArgumentException("numberOfEventIndicators is above the limit of 10000000");
        }
    }

    private void addInterface(Capabilities.Kind kind, Element element) {
        String identifier = element.required("modelIdentifier");
        if (!identifier.matches("[\\w][\\w.-]*")) {
            throw new IllegalArgumentException("the modelIdentifier '" + identifier + "' is no name of a library");
        }
        interfaces.add(new Capabilities(
                kind,
                identifier,
                element.attributes.keySet().stream()
                        .filter(key -> isTrue(element.attributes.get(key)))
                        .map(key -> key.toLowerCase(Locale.ROOT))
                        .collect(Collectors.toSet())));
    }

    private void enterVariable(Element variable, Element child) {
        String name = variable.required("name");
        if (version == 2) {
            addVariable(variable, child);
        } else if (child.name.equals("Dimension")) {
            dimensions
                    .computeIfAbsent(name, any -> new ArrayList<>())
                    .add(
                            child.attributes.containsKey("start")
                                    ? child.required("start")
                                    : "#" + child.required("valueReference"));
        } else if (child.name.equals("Alias") && variables.containsKey(name)) {
            String alias = child.required("name");
            variables.put(alias, variables.get(name));
            Optional.ofNullable(units.get(name)).ifPresent(unit -> units.put(alias, unit));
            dimensions.put(alias, dimensions.computeIfAbsent(name, any -> new ArrayList<>()));
        }
    }

    /** In FMI 3.0 one element holds all, and in 2.0 a child holds the type. */
    private void addVariable(Element outer, Element typed) {
        VariableType.of(typed.name, version).ifPresent(type -> {
            String name = outer.required("name");
            Variable variable = new Variable(
                    name,
                    Integer.parseUnsignedInt(outer.required("valueReference")),
                    type,
                    1,
                    outer.attributes.getOrDefault("causality", "local"),
                    outer.attributes.getOrDefault("variability", "continuous"),
                    typed.attributes.containsKey("start")
                            || (version == 3
                                    && type == VariableType.STRING
                                    && !"output".equals(outer.attributes.get("causality"))));
            variables.put(name, variable);
            referred.put(
                    version == 2 ? Integer.toString(referred.size() + 1) : outer.required("valueReference"), variable);
            unitTable.of(typed.attributes).ifPresent(unit -> units.put(name, unit));
            if (type == VariableType.UINT64 && variable.hasStart()) {
                starts.put(name, typed.required("start"));
            }
        });
    }

    private void enterStructure(Element parent, Element element) {
        if (parent.name.equals("Derivatives")) {
            derivatives.add(element.required("index"));
        }
        indicators += element.name.equals("EventIndicator") ? 1 : 0;
        if (parent.name.equals("Outputs") || element.name.equals("Output")) {
            String dependencies = element.attributes.get("dependencies");
            feedThrough |= dependencies == null
                    || Arrays.stream(dependencies.split("\\s+"))
                            .map(referred::get)
                            .anyMatch(known -> known != null && known.isInput());
        }
    }

    private ModelDescription description() {
        dimensions
                .values()
                .forEach(lengths -> lengths.replaceAll(length -> Optional.of(length)
                        .filter(any -> length.startsWith("#"))
                        .map(any -> referred.get(length.substring(1)))
                        .map(Variable::name)
                        .orElse(length)));
        interfaces.sort(Comparator.comparing(Capabilities::kind));
        return new ModelDescription(
                version,
                token,
                interfaces,
                variables,
                units,
                dimensions,
                starts,
                derivatives.size(),
                indicators,
                feedThrough);
    }
}

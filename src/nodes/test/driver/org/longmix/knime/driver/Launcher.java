package org.longmix.knime.driver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import org.eclipse.osgi.launch.Equinox;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;

/** Starts Equinox without a workbench. The only class of the driver that runs outside it. */
public final class Launcher {

    private static final Set<String> STARTED_EAGERLY =
            Set.of("org.apache.felix.scr", "org.eclipse.equinox.common", "org.eclipse.core.runtime");

    private Launcher() {}

    /** Installs the bundles, the last of which is the driver, and returns its {@code Knime}. */
    public static Object launch(Path home, Path scratch, List<Path> locations)
            throws BundleException, ReflectiveOperationException {
        System.setProperty("java.awt.headless", "true");
        // KNIME writes the user's name into each workflow that it saves.
        System.setProperty("user.name", "Longmix");
        var configuration = new HashMap<String, String>();
        configuration.put("osgi.install.area", home.toUri().toString());
        configuration.put(
                "osgi.configuration.area", scratch.resolve("configuration").toString());
        configuration.put("osgi.instance.area", scratch.resolve("workspace").toString());
        // Keeps the tests' class path out of every bundle's sight.
        configuration.put("osgi.contextClassLoaderParent", "ext");
        configuration.put("osgi.parentClassloader", "ext");
        configuration.put("osgi.compatibility.bootdelegation", "true");
        configuration.put("eclipse.application.launchDefault", "false");
        configuration.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, "org.longmix.knime.harness");

        ClassLoader callers = Thread.currentThread().getContextClassLoader();
        try {
            var framework = new Equinox(configuration);
            framework.init();
            var bundles = new ArrayList<Bundle>();
            for (Path location : locations) {
                bundles.add(framework.getBundleContext().installBundle("reference:file:" + location));
            }
            for (Bundle bundle : bundles) {
                start(bundle);
            }
            framework.adapt(FrameworkWiring.class).resolveBundles(null);
            framework.start();
            for (Bundle bundle : bundles) {
                if (bundle.getSymbolicName().startsWith("org.longmix.")) {
                    bundle.start(); // Says why, if the bundle does not resolve.
                }
            }
            return bundles.get(bundles.size() - 1)
                    .loadClass("org.longmix.knime.driver.KnimeDriver")
                    .getConstructor()
                    .newInstance();
        } finally {
            Thread.currentThread().setContextClassLoader(callers);
        }
    }

    private static void start(Bundle bundle) throws BundleException {
        if (STARTED_EAGERLY.contains(bundle.getSymbolicName())) {
            bundle.start();
        } else if (bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATIONPOLICY) != null
                && bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
            bundle.start(Bundle.START_ACTIVATION_POLICY);
        }
    }
}

package io.groupcast.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.delivery.internal.folder.Status;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.StandardOpenOption;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.StreamSupport;

/**
 * The real files as a process sees them that is killed at a chosen change: neither that one nor any later one happens,
 * whatever tries to clear up. A test so gets a kill without a new JVM. It takes its user for an ordinary one, who may
 * write only where the owner's bit allows it.
 */
final class MortalFiles extends FileSystem {
    private static final FileSystem REAL = FileSystems.getDefault();

    private final FileSystemProvider provider = new Provider();
    private final Change fatal;
    private int left;

    /** The ways to change a folder. */
    enum Change {
        WRITE,
        RENAME,
        REMOVE,
        MAKE_FOLDER,
        LINK,
        SET_MODE,
        SET_TIME
    }

    /** What the process does, in its view of a folder. */
    interface Job {
        void run(Path folder) throws IOException;
    }

    private static final class Killed extends Error {
        private static final long serialVersionUID = 1;
    }

    private MortalFiles(Change fatal, int number) {
        this.fatal = fatal;
        this.left = number;
    }

    /** Runs a job until it tries a change for the {@code number}th time, and says whether it came that far. */
    static boolean killAt(Change change, int number, Path folder, Job job) throws IOException {
        try {
            job.run(new MortalFiles(change, number).view(folder));
            return false;
        } catch (Killed killed) {
            return true;
        } catch (CompletionException inAnotherThread) {
            assertThat(inAnotherThread).hasCauseInstanceOf(Killed.class);
            return true;
        }
    }

    private synchronized void before(Change change) {
        left -= change == fatal ? 1 : 0;
        if (left <= 0) {
            throw new Killed();
        }
    }

    private Path view(Path real) {
        return (Path) Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Path.class}, new View(real));
    }

    private static Path real(Path path) {
        return Proxy.isProxyClass(path.getClass()) ? ((View) Proxy.getInvocationHandler(path)).real : path;
    }

    @Override
    public FileSystemProvider provider() {
        return provider;
    }

    @Override
    public Path getPath(String first, String... more) {
        return view(REAL.getPath(first, more));
    }

    @Override
    public String getSeparator() {
        return REAL.getSeparator();
    }

    @Override
    public Set<String> supportedFileAttributeViews() {
        return REAL.supportedFileAttributeViews();
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
        return REAL.getUserPrincipalLookupService();
    }

    @Override
    public Iterable<Path> getRootDirectories() {
        return REAL.getRootDirectories();
    }

    @Override
    public Iterable<FileStore> getFileStores() {
        return REAL.getFileStores();
    }

    @Override
    public PathMatcher getPathMatcher(String pattern) {
        return REAL.getPathMatcher(pattern);
    }

    @Override
    public WatchService newWatchService() throws IOException {
        return REAL.newWatchService();
    }

    @Override
    public boolean isOpen() {
        return REAL.isOpen();
    }

    @Override
    public boolean isReadOnly() {
        return REAL.isReadOnly();
    }

    @Override
    public void close() {}

    /** A path that does what the real one does, but belongs to this file system. */
    private final class View implements InvocationHandler {
        private final Path real;

        View(Path real) {
            this.real = real;
        }

        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
            if (method.getName().equals("getFileSystem")) {
                return MortalFiles.this;
            }
            if (arguments != null && arguments[0] instanceof Path other) {
                arguments[0] = real(other);
            }
            try {
                Object result = method.invoke(real, arguments);
                return result instanceof Path path ? view(path) : result;
            } catch (InvocationTargetException failure) {
                throw failure.getCause();
            }
        }
    }

    private final class Provider extends FileSystemProvider {
        @Override
        public FileChannel newFileChannel(Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
                throws IOException {
            if (options.contains(StandardOpenOption.WRITE)) {
                before(Change.WRITE);
            }
            return FileChannel.open(real(path), options, attributes);
        }

        @Override
        public SeekableByteChannel newByteChannel(
                Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) throws IOException {
            return newFileChannel(path, options, attributes);
        }

        @Override
        public void createDirectory(Path path, FileAttribute<?>... attributes) throws IOException {
            before(Change.MAKE_FOLDER);
            Files.createDirectory(real(path), attributes);
        }

        @Override
        public void createSymbolicLink(Path link, Path target, FileAttribute<?>... attributes) throws IOException {
            before(Change.LINK);
            Files.createSymbolicLink(real(link), real(target), attributes);
        }

        @Override
        public void createLink(Path link, Path existing) throws IOException {
            before(Change.LINK);
            Files.createLink(real(link), real(existing));
        }

        @Override
        public void delete(Path path) throws IOException {
            before(Change.REMOVE);
            Files.delete(real(path));
        }

        @Override
        public void copy(Path from, Path to, CopyOption... options) throws IOException {
            before(Change.WRITE);
            Files.copy(real(from), real(to), options);
        }

        @Override
        public void move(Path from, Path to, CopyOption... options) throws IOException {
            before(Change.RENAME);
            Files.move(real(from), real(to), options);
        }

        @Override
        public void setAttribute(Path path, String name, Object value, LinkOption... options) throws IOException {
            before(Change.SET_MODE);
            Files.setAttribute(real(path), name, value, options);
        }

        @Override
        public <V extends FileAttributeView> V getFileAttributeView(Path path, Class<V> type, LinkOption... options) {
            before(Change.SET_TIME);
            return Files.getFileAttributeView(real(path), type, options);
        }

        @Override
        public void checkAccess(Path path, AccessMode... modes) throws IOException {
            REAL.provider().checkAccess(real(path), modes);
            if (List.of(modes).contains(AccessMode.WRITE) && (Status.of(path).mode() & 0200) == 0) {
                throw new AccessDeniedException(path.toString());
            }
        }

        @Override
        public DirectoryStream<Path> newDirectoryStream(Path folder, DirectoryStream.Filter<? super Path> filter)
                throws IOException {
            DirectoryStream<Path> children = Files.newDirectoryStream(real(folder), filter);
            return new DirectoryStream<>() {
                @Override
                public Iterator<Path> iterator() {
                    return StreamSupport.stream(children.spliterator(), false)
                            .map(MortalFiles.this::view)
                            .iterator();
                }

                @Override
                public void close() throws IOException {
                    children.close();
                }
            };
        }

        @Override
        public Path readSymbolicLink(Path link) throws IOException {
            return view(Files.readSymbolicLink(real(link)));
        }

        @Override
        public <A extends BasicFileAttributes> A readAttributes(Path path, Class<A> type, LinkOption... options)
                throws IOException {
            return Files.readAttributes(real(path), type, options);
        }

        @Override
        public Map<String, Object> readAttributes(Path path, String names, LinkOption... options) throws IOException {
            return Files.readAttributes(real(path), names, options);
        }

        @Override
        public boolean isSameFile(Path one, Path other) throws IOException {
            return Files.isSameFile(real(one), real(other));
        }

        @Override
        public boolean isHidden(Path path) throws IOException {
            return Files.isHidden(real(path));
        }

        @Override
        public FileStore getFileStore(Path path) throws IOException {
            return Files.getFileStore(real(path));
        }

        @Override
        public String getScheme() {
            return "mortal";
        }

        @Override
        public Path getPath(URI uri) {
            return view(Path.of(uri));
        }

        @Override
        public FileSystem getFileSystem(URI uri) {
            return MortalFiles.this;
        }

        @Override
        public FileSystem newFileSystem(URI uri, Map<String, ?> settings) {
            return MortalFiles.this;
        }
    }
}

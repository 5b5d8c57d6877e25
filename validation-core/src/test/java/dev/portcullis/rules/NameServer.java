package dev.portcullis.rules;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;

/** A name server on loopback with a few records. It never answers about {@code silent.example}. */
final class NameServer implements AutoCloseable {
    private static final int HEADER = 12;
    private static final int A = 1;
    private static final int MX = 15;
    private static final int AAAA = 28;
    private static final Map<String, Map<Integer, byte[]>> ZONE = Map.of(
            "mail.example", Map.of(MX, new byte[] {0, 10, 2, 'm', 'x', 0}),
            "web.example", Map.of(A, new byte[] {(byte) 192, 0, 2, 1}),
            "six.example", Map.of(AAAA, HexFormat.of().parseHex("20010db8" + "0".repeat(23) + "1")),
            "nomail.example", Map.of(MX, new byte[] {0, 0, 0}, A, new byte[] {(byte) 192, 0, 2, 1}),
            "xn--bcher-kva.example", Map.of(A, new byte[] {(byte) 192, 0, 2, 2}));

    final List<String> asked = new CopyOnWriteArrayList<>();
    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());

    NameServer() throws IOException {
        Thread thread = new Thread(this::serve, "name-server");
        thread.setDaemon(true);
        thread.start();
    }

    InetSocketAddress address() {
        return new InetSocketAddress(socket.getLocalAddress().getHostAddress(), socket.getLocalPort());
    }

    private void serve() {
        try {
            while (!socket.isClosed()) {
                DatagramPacket question = new DatagramPacket(new byte[512], 512);
                socket.receive(question);
                answer(question);
            }
        } catch (IOException e) {
            if (!socket.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void answer(DatagramPacket question) throws IOException {
        ByteBuffer message = ByteBuffer.wrap(question.getData()).position(HEADER);
        StringJoiner name = new StringJoiner(".");
        for (int length = message.get(); length > 0; length = message.get()) {
            byte[] label = new byte[length];
            message.get(label);
            name.add(new String(label, StandardCharsets.US_ASCII));
        }
        int type = message.getShort();
        short internet = message.getShort();
        asked.add(name.toString());
        if (name.toString().equals("silent.example")) {
            return;
        }
        Map<Integer, byte[]> records = ZONE.get(name.toString());
        byte[] data = records == null ? null : records.get(type);
        message.putShort(2, (short) (records == null ? 0x8583 : 0x8580)).putShort(6, (short) (data == null ? 0 : 1));
        if (data != null) {
            message.putShort((short) (0xC000 | HEADER))
                    .putShort((short) type)
                    .putShort(internet)
                    .putInt(60);
            message.putShort((short) data.length).put(data);
        }
        socket.send(new DatagramPacket(message.array(), message.position(), question.getSocketAddress()));
    }

    @Override
    public void close() {
        socket.close();
    }
}

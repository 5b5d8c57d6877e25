package dev.portcullis.spring.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;

/** Sends half of a JSON body to a test's server on loopback, and then nothing until it is told to. */
public final class StalledClient implements AutoCloseable {
    private final Socket socket;
    private final byte[] body;

    public StalledClient(int port, String path, byte[] body) throws IOException {
        this.socket = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
        this.body = body;
        String head =
                "POST " + path + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: ";
        socket.getOutputStream().write((head + body.length + "\r\n\r\n").getBytes(US_ASCII));
        socket.getOutputStream().write(body, 0, body.length / 2);
    }

    public void sendTheRest() throws IOException {
        socket.getOutputStream().write(body, body.length / 2, body.length - body.length / 2);
    }

    public int status() throws IOException {
        return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), US_ASCII).substring(9));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
